import { textOfReport, type ReportText } from './report-text';

const EXAMPLE = 'For example: "Checkout shows a total of 0.00 when the cart holds a gift card; it should be 25.00."';

/** A code block, a stack frame, an error's name or a call with its result: each is a symptom and an anchor at once. */
const EVIDENCE = /```|~~~|^\s{1,16}(?:at \S|File ")|(?:Error|Exception|panic)\b:|=>|->|[=!]=|^(?:>>>|\$) /m;

const wordSet = (words: string) => new Set(words.split(/\s+/));

/** English words that say that something is wrong, but not what. */
const VAGUE = wordSet(`bug bugs buggy broken broke break breaks issue issues problem problems wrong bad weird strange
  off work works working worked fix fixed help urgent asap look check investigate fail fails failed failing error errors
  not no doesnt dont isnt wont cant didnt does do properly correctly right anymore again there something somethings some
  nothing everything stuff thing things test todo tbd please pls thanks totally completely really very just still all`);

const GRAMMAR = wordSet(`a an the it its is are was were be been has have had this that i im we you me my our and or but
  of in on at to for with into can could would seems seem think somewhere sometimes now today`);

/** Words for a place in any system, which therefore point at none. */
const PLACES = wordSet('app application site website system code module page feature service component project');

const KEYBOARD_ROWS = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];

function isGibberish(word: string): boolean {
  if (!/^[a-z]{3,}$/.test(word)) return false;
  const runsAlongARow = KEYBOARD_ROWS.some((row) => row.includes(word.slice(0, 4)));
  return runsAlongARow || /(.)\1\1/.test(word) || (word.length > 5 && !/[aeiouy]/.test(word));
}

/**
 * Why a report cannot be worked on, or null. It only knows which English words say nothing, so a report in any other
 * language passes: when unsure, accept.
 */
export function gateProblem(report: ReportText, hasReproducer: boolean): string | null {
  const text = textOfReport(report);
  if (hasReproducer || EVIDENCE.test(text)) return null;
  if (/(?!\p{Script=Latin})\p{L}{2}/u.test(text)) return null;

  const found = text
    .toLowerCase()
    .replace(/['’]/g, '')
    .match(/[\p{L}\p{N}]+/gu);
  const words = [...new Set(found)].filter((word) => word !== 'unknown');
  if (words.filter(isGibberish).length * 2 > words.length) {
    return `The report does not read as a description. Say what you did and what you saw. ${EXAMPLE}`;
  }
  const telling = words.filter((word) => !VAGUE.has(word) && !GRAMMAR.has(word) && !PLACES.has(word));
  if (telling.length === 0) {
    return `The report names nothing concrete. Say which feature, page, endpoint or value is affected, and how. ${EXAMPLE}`;
  }
  if (telling.length === 1) {
    return `The report names no symptom that could be observed. Say what happens, and what should. ${EXAMPLE}`;
  }
  return null;
}
