/** Runs an example once, with a probe at each point, and reads what that wrote. */
import type { Observation, PointResult, Thrown } from '../capability';
import type { Reading } from './body';
import type { Assembled, Dialect, Learned, Point } from './dialect';
import type { Body } from './source';
import { valueOf } from './values';

/** Texts are in hexadecimal, which each language can write in a line. */
const RECORD = /^@@probe (begin|value|error|none) (\d+) (\w+) ([\da-f]*)$/gm;
const MAX_RESULTS = 2;

/** The example lacks a file, a server or a library that its reporter has. */
const LACKS_SOMETHING =
  /no such file|FileNotFound|NoSuchFile|NotFound, message|connection refused|ConnectException|UnknownHost|no such host|dial tcp|network is unreachable|failed to lookup|NoClassDefFound|NoSuchMethodError/i;

/** Holds all that the compiler said, in which the names that are missing can be found. */
export interface CompileError extends Thrown {
  log: string;
}
export const compilerLogOf = (error: Thrown | CompileError) => ('log' in error ? error.log : '');

export const probedBody = (dialect: Dialect, body: Body, points: Point[], learned: Learned[]) =>
  body.edited(
    points.map((point, index) => {
      const seen = dialect.see(index, point, learned[index]?.form !== 'none');
      return { ...point, text: [dialect.begin(index), ...(point.name ? [point.statement] : []), seen].join('\n') };
    }),
  );

/** The probe points at which the compiler says that there is no value to show. */
export function valuelessPoints(dialect: Dialect, output: string, source: string, file: string): number[] {
  const lines = source.split('\n');
  return output.split(/\n(?=\S)/).flatMap((complaint) => {
    const line = dialect.noValue.test(complaint) && /^:(\d+)/.exec(complaint.split(file)[1] ?? '')?.[1];
    const before = line ? lines.slice(0, Number(line)).join('\n') : '';
    return [...before.matchAll(/probe\W*begin\((\d+)\)/gi)].slice(-1).map(([, index]) => Number(index));
  });
}

const vetted = (thrown: Thrown): Thrown =>
  LACKS_SOMETHING.test(`${thrown.name} ${thrown.message}`)
    ? { ...thrown, name: thrown.name.replace('AssertionError', 'Error'), own: true, setupError: true }
    : thrown;

export function readProbe(
  { dialect, points, reportText }: Reading,
  output: string,
  { name, source, harness }: Assembled,
) {
  const pointResults = points.map((): PointResult[] => []);
  const learned = points.map((): Learned => ({ form: null, shown: null, failure: null }));
  const note = (index: number, result: PointResult, known: Learned) => {
    const results = pointResults[index];
    if (results?.length === 0) learned[index] = known;
    if (results && results.length < MAX_RESULTS) results.push(result);
  };
  // An error that is returned is not the crash which a report tells of, unless the report quotes it.
  const isUnlike = (text: string) =>
    /panic|crash|overflow/i.test(reportText) && !reportText.includes(text.split('\n')[0] ?? '');
  const returned = new Set<string>();
  let running: number | null = null;
  for (const [, kind, number, form = '', hex = ''] of output.matchAll(RECORD)) {
    const [index, text] = [Number(number), Buffer.from(hex, 'hex').toString()];
    running = kind === 'begin' ? index : null;
    const shown: Learned = { form, shown: text, failure: null };
    if (kind === 'value') note(index, { value: valueOf(dialect, form, text) }, shown);
    if (kind === 'none') note(index, { value: valueOf(dialect, 'other', '()') }, { ...shown, form: 'none' });
    if (kind === 'error') {
      const thrown = vetted({
        name: 'Error',
        message: text,
        own: false,
        deliberate: true,
        unlikeReport: isUnlike(text),
      });
      returned.add(text);
      note(index, { thrown }, { form, shown: null, failure: 'returned' });
    }
  }

  const printed = output.replace(RECORD, '');
  const ending = dialect.endingOf(printed, name, source);
  let fatal: Observation['fatal'] = ending;
  if (ending && ending !== 'hang') {
    const { crashedIn, ...thrown } = ending;
    // "Index out of range" may be said anywhere, so a trace in the report must have been through the same file.
    const isElsewhere = crashedIn !== undefined && dialect.frame.test(reportText) && !reportText.includes(crashedIn);
    // The example's own panic passes on an error, whether or not a probe has seen that.
    const isReturned = returned.has(thrown.message) || (dialect.returnsErrors && Boolean(thrown.deliberate));
    fatal = vetted({
      ...thrown,
      unlikeReport: isElsewhere || (isReturned && isUnlike(thrown.message)),
    });
    const failure = crashedIn === undefined ? null : 'crashed';
    if (running !== null && !thrown.own) note(running, { thrown: fatal }, { form: null, shown: null, failure });
  }
  const own = output
    .slice(output.search(new RegExp(harness.started, 'm')))
    .replace(new RegExp(`\\n${RECORD.source}\\n`, 'gm'), '')
    .replace(dialect.harnessLines, '');
  return { pointResults, fatal, learned, printed: own.replace(/^\n+/, '').trimEnd() };
}

export function buildFailure(dialect: Dialect, output: string): CompileError {
  const message = dialect.compileError(output) ?? output.trim().split('\n').at(-1) ?? '';
  return { name: 'CompileError', message, own: true, setupError: true, log: output };
}

const INPUT_NAME =
  /^(?:s|str|in)$|html|json|xml|ya?ml|toml|csv|markdown|input|source|src|text|data$|content|body|script|query|string$|str$/i;

/** The name that the compiler misses, if it looks like that of a text. Each guess at its value costs a build. */
export function inputNameIn(complaint: RegExp, { message }: Thrown): string | null {
  const name = complaint.exec(message)?.[1];
  return name && INPUT_NAME.test(name) && !/^[A-Z][a-z]/.test(name) ? name : null;
}
