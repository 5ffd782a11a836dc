import { oneLine, shorten } from '@/lib/domain/text/clip';

/** An error in a run's output which shows that the script never got as far as the bug. */
export interface UnrelatedError {
  cause: string;
  /** The line that says so. */
  quote: string;
  /** What is missing, if the error names it. */
  name?: string;
  /** The words by which a report tells of this kind of error, on whatever machine it was seen. */
  wording?: RegExp;
}

/** Once a check has failed, the script got as far as judging, whatever else went wrong on the way. */
export const hasFailedCheck = (output: string) =>
  /AssertionError|^E {2,12}assert |^--- FAIL: |^test result: FAILED|<<< (?:FAILURE|ERROR)!/m.test(output);

export const describeUnrelatedError = ({ cause, quote }: UnrelatedError) => `${cause}: ${shorten(oneLine(quote), 400)}`;

const withoutLayout = (text: string) => text.replace(/[\s'"`‘’“”]/g, '').toLowerCase();

/** Whether a run ended on this error, with its trace or in the script's own words. */
export function endsOn(output: string, headline: string): boolean {
  const message = /: (.*?)(?:\. Did you |$)/.exec(headline)?.[1];
  const lastLine = output.trimEnd().split('\n').at(-1) ?? '';
  return !hasFailedCheck(output) && (output.includes(headline) || Boolean(message && lastLine.includes(message)));
}

export const quotes = (reportText: string, line: string) =>
  withoutLayout(reportText).includes(withoutLayout(line.replace(/^(?:E +)?\w*Error(?: \[\w+\])?: /, '')));

const IS_GONE =
  /^\S{0,4}(?: \w{1,20})? (?:(?:is|are|was|were|got|has been) (?:missing|gone|removed|deleted|undefined|not|never|no longer)|(?:is|was)n['’]t|does(?: not|n['’]t) exist|no longer exists)\b/i;
const FAILS_TO_MAKE =
  /(?:not|n['’]t|never|no longer|fails? to) (?:creat|writ|generat|produc|export|emit|ship|includ|expos|ha[sv])\w{0,5} (?:\w{1,10} )?\S{0,200}$/i;

/** Whether the report says in its own words that the thing is not there. */
function callsItMissing(reportText: string, name: string): boolean {
  const pieces = reportText.split(name, 200);
  return pieces
    .slice(1)
    .some((after, at) => IS_GONE.test(after.slice(0, 80)) || FAILS_TO_MAKE.test(pieces[at]?.slice(-250) ?? ''));
}

/** An error that the report tells of is the bug, however much it looks like a broken script. */
export function isReported({ quote, name, wording }: UnrelatedError, reportText: string): boolean {
  if (quotes(reportText, quote)) return true;
  const leaf = name?.split('/').findLast(Boolean);
  if (!leaf) return wording?.test(reportText) ?? false;
  return Boolean(wording?.test(reportText) && reportText.includes(leaf)) || callsItMissing(reportText, leaf);
}
