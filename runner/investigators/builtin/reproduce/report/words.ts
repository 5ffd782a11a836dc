/** The English with which reports talk about results. */

const words = (list: string) => new Set(list.split(/\s+/));

/** After these the value may follow at once: "I expected 3". */
export const EXPECTS = words('expect expects expected expecting want wanted wants desired');
/** These need a verb first: "it should be 3". */
export const MODALS = words("should ought must supposed shall correct right proper shouldn't mustn't");
export const FORMERLY = words('previously formerly earlier older previous before');

export const COPULAS = words('be is are was were equal equals become becomes stay stays remain remains');
export const RESULT_VERBS = words(`return returns returned returning print prints printed printing give gives gave
  giving get gets got getting output outputs outputted produce produces produced producing yield yields yielded log logs
  logged show shows showed display displays see seeing saw receive received receiving evaluate evaluates evaluated
  resolve resolves resolved result results resulted render renders rendered say says said read reads actual actually
  observed come comes came => -> --> ==> → ⇒ ⟶`);
/** May stand between the verb and its value. */
export const FILLERS =
  words(`to a an the it this that just simply only exactly still also of course back out as in me us
  with have been like following result value output string number array object list behavior behaviour now always then
  obviously really clearly be here instead again plain : = , - – — _ >`);

/** Nouns for the result as a whole. */
export const WHOLE =
  words(`it this that they these those which i we you result results output outputs value values answer
  call line one expression code snippet example script function method return string response both all expected actual
  behavior behaviour correct`);

/** Where bare words stop being a value. */
export const BOUNDARIES = words(`but instead rather when if because since as for like which while whereas so and or not
  here there though however now on in with expected should got actual actually too again anymore , ; ( ) — – ! ? ❌ ✅ ✓ ✗ <`);

export const THROWS = words(`throw throws throwing thrown threw raise raises raised raising reject rejects rejected
  crash crashes crashed crashing fails fail failed errors error exception blows dies`);
export const HANGS = words('hang hangs hanging hung freeze freezes froze forever infinite endless stuck');
export const NEGATIONS = words("not never no without shouldn't mustn't don't doesn't didn't isn't won't wouldn't");
export const CONTAINS = words('contain contains include includes containing including');

export const PLACES: Record<string, number> = {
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
};
export const PLACE_NOUNS = words('call line one result output case example expression log print statement should must');

export const EMPTY: Record<string, string> = { string: "''", array: '[]', list: '[]', object: '{}', dict: '{}' };

export const ERROR_NAME = /\b(?:[A-Z]\w{0,60})?(?:Error|Exception)\b/;

const FINE = /\b(?:ok|okay|fine|good|works|correct|correctly|right|as expected|passes)\b|[✅✓✔👍]/iu;
const WRONG =
  /\b(?:wrong|wrongly|bug|buggy|incorrect|incorrectly|unexpected|unexpectedly|bad|broken|oops|not (?:ok|correct|right))\b|[❌✗✘👎]|\?\?|!!|\?!/iu;

/** What a comment thinks of the result beside it. */
export function judgement(note: string): 'fine' | 'wrong' | null {
  const remarks = note.replace(/'[^'\n]{0,500}'|"[^"\n]{0,500}"/g, '');
  if (WRONG.test(remarks)) return 'wrong';
  return FINE.test(remarks) && !/\bshould\b/i.test(remarks) ? 'fine' : null;
}
