/** The English with which reports talk about results. */
import { NOTATIONS } from './notation';

const words = (list: string) => new Set(list.split(/\s+/));

/** After these the value may follow at once: "I expected 3". */
export const EXPECTS = words(
  'expect expects expected expecting expectation want wanted wants desired need hoped hoping',
);
/** These need a verb first: "it should be 3". */
export const MODALS = words("should should've ought must supposed shall needs thought shouldn't mustn't");
/** As in "the right answer is 3". */
export const RIGHT = words('correct right proper exact intended');
export const FORMERLY = words('previously formerly earlier older previous before');
export const AUTHORITIES = words('docs documentation documented readme spec specification');
/** End an expectation, and turn to what happens. */
export const TURNS = words('but however whereas now currently yet ;');

export const COPULAS = words('be is are was were equal equals become becomes stay stays remain remains');
export const RESULT_VERBS = words(`return returns returned returning print prints printed printing give gives gave
  giving get gets got getting output outputs outputted produce produces produced producing yield yields yielded log logs
  logged show shows showed display displays see seeing saw receive received receiving evaluate evaluates evaluated
  resolve resolves resolved result results resulted render renders rendered report reports reported say says said read
  reads promises specifies actual actually observed come comes came end ends => -> --> ==> → ⇒ ⟶`);
/** Verbs that, with "to" or "as", lead to the whole result. */
export const CONVERSIONS =
  /^(?:pars|conver|seriali|format|round|turn|transform|normali|stringif|interpret|expand|compil|sort)/;
/** May stand between the verb and its value. */
export const FILLERS =
  words(`to a an the it this that just simply only exactly still also of course back out up as in me
  us with for have been like following result value output string number array object list behavior behaviour now always
  then obviously really clearly be here instead again plain would will : = , - – — _ >`);

/** Nouns for the result as a whole. */
export const WHOLE = words(`it this that they these those which what i we you result results output outputs value values
  answer call calls line lines one expression code snippet example script function method return string response both
  all expected actual behavior behaviour`);

/** Where bare words stop being a value. */
export const STOPS =
  words(`but instead rather when because since which while whereas though however expected should want
  got actual actually ( ) — – ! ? // ❌ ✅ ✓ ✗ <`);
/** Where a clause may end. A number ends here too, but "3 days and 2 hours" goes on. */
export const BOUNDARIES = new Set([
  ...STOPS,
  ...words(
    'where if as at after afterwards by for like so and or not here there now on in with too again anymore think , ; :',
  ),
]);

export const THROWS = words(`throw throws throwing thrown threw raise raises raised raising reject rejects rejected
  crash crashes crashed crashing fails fail failed errors error exception blows dies panic panics panicked panicking npe`);
export const HANGS = words('hang hangs hanging hung freeze freezes froze forever infinite endless stuck');
export const NEGATIONS = words("not never no without shouldn't mustn't don't doesn't didn't isn't won't wouldn't");
export const CONTAINS = words('contain contains include includes containing including');

export const ACCEPTED = words(
  'valid accepted accept allowed allow pass passes match matches succeed succeeds work works parse',
);
export const REFUSED = words('invalid rejected reject refused refuse disallowed fail fails');
export const COUNTS = new Map(
  [...'no one two three four five six'.split(' ').entries()].map(([count, word]) => [word, count]),
).set('single', 1);

export const PLACES = new Map(
  Object.entries({
    first: 0,
    '1st': 0,
    second: 1,
    '2nd': 1,
    third: 2,
    '3rd': 2,
    fourth: 3,
    last: -1,
    latter: -1,
    final: -1,
  }),
);
export const PLACE_NOUNS = words(
  'call line one result output value case example expression log print statement should must',
);

export const EMPTY = new Map(NOTATIONS.flatMap(({ empty = {} }) => Object.entries(empty)));
export const OPPOSITES = new Map(NOTATIONS.flatMap(({ booleans }) => [booleans, [booleans[1], booleans[0]]]));

export const ERROR_NAME = /\b(?:[A-Z]\w{0,60})?(?:Error|Exception)\b/;

export const WORDING =
  /\b(?:error|exception) (?:message|text)|\b(?:misleading|confusing|cryptic|unhelpful|unclear|uninformative)\b.{0,40}(?:error|exception)/i;

const FINE = /\b(?:ok|okay|fine|good|works|correct|correctly|right|as expected|passes)\b|[✅✓✔👍]/iu;
const WRONG =
  /\b(?:wrong|wrongly|bug|buggy|incorrect|incorrectly|unexpected|unexpectedly|bad|broken|oops|not (?:ok|correct|right))\b|[❌✗✘👎]|\?\?|!!|\?!/iu;
const WRONG_BOOLEAN = /^\W{0,6}(?:true|false)\W{1,4}(?:but |(?:it )?should(?:n't| not))/i;

/** What a comment thinks of the result beside it. */
export function judgement(note: string): 'fine' | 'wrong' | null {
  const remarks = note.replace(/'[^'\n]{0,500}'|"[^"\n]{0,500}"|\w{1,40}: (?:true|false|\d)/g, '');
  if (WRONG.test(remarks) || WRONG_BOOLEAN.test(note)) return 'wrong';
  return FINE.test(remarks) && !/\bshould\b|(?<!as )\bexpected\b|\bcorrect(?: is|:| result| value)/i.test(remarks)
    ? 'fine'
    : null;
}
