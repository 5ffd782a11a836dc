/** Output as the program printed it, without what terminals, CI services and log shippers put around it. */

/** Colours and cursor moves, also as `gh` spells them, then titles, links and Buildkite's clock. */
const ESCAPES = /(?:\p{Cc}(?<!\s)|\^\[|␛)\[[\d;?]{0,40}[A-Za-z]|\p{Cc}(?<!\s)(?:\]\d|_bk);\P{Cc}{0,2000}\p{Cc}\\?/gu;

const CLOCK = String.raw`\d\d:\d\d:\d\d(?:[.,]\d{1,9})?`;
const MOMENT = String.raw`(?:\d{4}[-/]\d\d[-/]\d\d[T ])?${CLOCK}(?:Z| UTC| ?[+-]\d\d:?\d\d)?`;

/** Each removes one space, since any more is the line's own indentation. GitHub begins each step with U+FEFF. */
const PREFIXES = [
  // `gh run view --log` names the job and the step.
  /^[^\t]{1,200}\t[^\t]{1,200}\t(?=\uFEFF?\d{4}-\d\d-\d\dT)\uFEFF?/,
  // Docker Compose names the container.
  /^[\w.-]{1,80}[-_]\d{1,3} {1,40}\|(?: |$)/,
  // GitLab and Kubernetes name the stream after the time.
  new RegExp(String.raw`^\uFEFF?(?:${MOMENT}|\[${MOMENT}\])(?: \d\d[OE][ +]| std(?:out|err) [FP] | |\t|$)`),
  /^[A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d \S{1,100} [^\s:]{1,100}: /,
];

/** A progress bar draws over its line, and only the last drawing stays. */
export const lastDrawing = (line: string) => (line.includes('\r') ? (line.split('\r').findLast(Boolean) ?? '') : line);

export const withoutEscapes = (text: string) => text.replace(ESCAPES, '');

export function cleanLog(text: string): string {
  return withoutEscapes(text)
    .split(text.includes('\n') ? '\n' : '\r')
    .map((line) => PREFIXES.reduce((rest, prefix) => rest.replace(prefix, ''), line))
    .map(lastDrawing)
    .join('\n');
}
