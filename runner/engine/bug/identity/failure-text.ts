/** Tells one failure from another by what it printed, since an old commit often fails a reproducer for its own reasons. */
import { stripVTControlCharacters } from 'node:util';
import { guardPattern } from '@/runner/ecosystems/all-guards';

const MAX_LINE = 300;

const FRAME = guardPattern('outputNoise', /^at |^\S+:\d+(?::\d+)?$|^\d+ ?\|/);
const CARET = /^[\^~]+$/;
const TALLY = /^.*\b\d+ (?:passed|failed|passing|failing)\b/;
const PASSED = /^(?:ok \d|[✓✔] |# Subtest)/;
const ABOUT_FAILURE = /error|exception|fail|expect|actual|\bgot\b|received|assert|panic|^not ok|^[-+E] /i;
const ERROR_NAME = /\b(?:[A-Z]\w{0,60})?(?:Error|Exception)\b(?=:| \[|$)/;

/** What differs between two runs of the same failure. */
const NOISE: readonly (readonly [RegExp, string])[] = [
  [/(?:file:\/\/)?(?<![\w.'"])(?:\/[\w.@+-]+){2,}(?::\d+){0,2}/g, '<path>'],
  [/(\.[a-z]{1,4})(?::\d+){1,2}\b|\bline \d+/g, '$1'],
  [/\b\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]*Z?/g, '<time>'],
  [/\b\d+(?:\.\d+)? ?(?:ms|s)\b/g, '<duration>'],
  [/\b0x[0-9a-f]{6,}\b|\b[0-9a-f]{8}-[0-9a-f-]{27}\b/gi, '<id>'],
  [/\b(?=\d*[a-f])[0-9a-f]{12,64}\b/g, '<id>'],
  [/\b(localhost|127\.0\.0\.1):\d+/g, '$1'],
  [/ \(\d+\)(?= panicked at )/g, ''],
  [/^not ok \d+/g, 'not ok'],
];

/** No stack frames, quoted source, tallies or passing tests. */
function messageLines(output: string): string[] {
  const lines = stripVTControlCharacters(output)
    .split('\n')
    .map((line) => line.trim().slice(0, MAX_LINE));
  return lines.filter(
    (line, index) =>
      line && ![FRAME, CARET, TALLY, PASSED].some((kind) => kind.test(line)) && !CARET.test(lines[index + 1] ?? ''),
  );
}

/** The lines that say what went wrong. */
function failureLines(output: string): string[] {
  const said = messageLines(output);
  const aboutFailure = said.filter((line) => ABOUT_FAILURE.test(line));
  return aboutFailure.length > 0 ? aboutFailure : said.slice(-3);
}

const withoutNoise = (line: string) => NOISE.reduce((text, [noise, stand]) => text.replace(noise, stand), line);

/** The one line that best says how a run failed; empty if it printed nothing. */
export function headlineOf(output: string): string {
  const lines = failureLines(output);
  return lines.find((line) => ERROR_NAME.test(line)) ?? lines[0] ?? '';
}

/** What went wrong, for people: the two values that a check compared, where it prints them, or else the headline. */
export function symptomOf(output: string): string {
  const lines = failureLines(output);
  const valueAfter = (label: RegExp) =>
    lines
      .find((line) => label.test(line))
      ?.replace(label, '')
      .replace(/,$/, '');
  const [actual, expected] = [
    valueAfter(/^(?:actual|received): +(?=.*[^[{|]$)/i),
    valueAfter(/^expected: +(?=.*[^[{|]$)/i),
  ];
  return actual && expected && !thrownError(output)
    ? `expected ${expected}, got ${actual}`
    : headlineOf(output).replace(/:$/, '');
}

/** The lines in which two failures differ, each side's as one text. Null if they differ in nothing but noise. */
export function differenceOf(before: string, after: string): { before: string; after: string } | null {
  const [old, now] = [messageLines(before), messageLines(after)];
  const onlyIn = (lines: string[], others: string[]) => {
    const known = new Set(others.map(withoutNoise));
    return lines.filter((line) => !known.has(withoutNoise(line)));
  };
  const [gone, come] = [onlyIn(old, now), onlyIn(now, old)];
  if (gone.length + come.length === 0) return null;
  const shown = (output: string, own: string[]) => {
    const symptom = symptomOf(output);
    const isApart = symptomOf(before) !== symptomOf(after) || own.length === 0;
    return (isApart ? symptom : own.slice(0, 4).join(' ')) || 'no output';
  };
  return { before: shown(before, gone), after: shown(after, come) };
}

/** The error that the code threw, if the failure is a crash rather than a check that found a wrong result. */
export function thrownError(output: string): string | null {
  const headline = headlineOf(output);
  return ERROR_NAME.test(headline) && !/assert/i.test(headline) ? headline : null;
}

function shareMostWords(a: string, b: string): boolean {
  const wordsOf = (line: string) => new Set(withoutNoise(line).match(/\p{L}+/gu));
  const [ours, theirs] = [wordsOf(a), wordsOf(b)];
  const shared = [...ours].filter((word) => theirs.has(word)).length;
  return 2 * shared >= Math.max(ours.size, theirs.size);
}

/** `similar` is the same check failing on other values; `unrelated` is another error altogether. */
export type Similarity = 'same' | 'similar' | 'unrelated';

export function compareFailures(todaysOutput: string, otherOutput: string): Similarity {
  const [today, other] = [headlineOf(todaysOutput), headlineOf(otherOutput)];
  if (ERROR_NAME.exec(today)?.[0] !== ERROR_NAME.exec(other)?.[0]) return 'unrelated';
  const otherLines = new Set(failureLines(otherOutput).map(withoutNoise));
  const repeated = failureLines(todaysOutput).every((line) => otherLines.has(withoutNoise(line)));
  // A silent failure is repeated only by silence: a complaint in its place comes from something else.
  if (repeated && (today !== '' || other === '')) return 'same';
  return shareMostWords(today, other) ? 'similar' : 'unrelated';
}

const NOTHING_CHECKED = guardPattern(
  'nothingChecked',
  /\bno tests (?:ran|to run|found)\b|: (?:command )?not found$|: No such file or directory$/i,
);

/** The line which shows that a run passed without checking anything, such as `! missing-tool | grep …`; else null. */
export function vacuousPass(todaysOutput: string, passingOutput: string): string | null {
  const signsIn = (output: string) =>
    output
      .split('\n')
      .map((line) => line.trim())
      .filter((line) => NOTHING_CHECKED.test(line));
  // A lone failing test also leaves "pass 0", and that does not make the sign ordinary.
  const ordinary = new Set(signsIn(todaysOutput).flatMap((line) => (/pass/.test(line) ? [] : [withoutNoise(line)])));
  return signsIn(passingOutput).find((line) => !ordinary.has(withoutNoise(line))) ?? null;
}
