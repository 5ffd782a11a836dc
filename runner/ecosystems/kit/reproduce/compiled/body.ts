/** Writes the example with its checks in it: the same code serves the script and the regression test. */
import { spanOf } from '@/runner/syntax';
import { replace, type Splice } from '@/runner/syntax/edit';
import type { Plan } from '../capability';
import { applyOutermost } from '../source-text';
import type { Dialect, Learned, Point, Program, WantedError } from './dialect';
import type { Body } from './source';
import { textCheckOf } from './values';

export interface Reading {
  dialect: Dialect;
  program: Program;
  body: Body;
  points: Point[];
  learned: Learned[];
  reportText: string;
}

const WANTS_CRASH =
  /\b(?:should|must|expect\w*)\b(?:(?!\bno\b|not\b|n['’]t|instead|rather|without|but)[^.\n]){0,40}\bpanic/i;
const UNKNOWN: Learned = { form: null, shown: null, failure: null };

/** A run that never comes to its check has not shown that the bug is gone. So such a check says that it was reached. */
export const checking = (index: number) => `Checking result ${index + 1}.`;
export const mayBeSkipped = ({ body, points }: Reading, index: number) =>
  !points[index]?.top || /\breturn\b/.test(body.source.slice(0, points[index].start));

/** A binding stays, and the code follows it. Any other statement gives way to the code. */
const put = (point: Point, ...code: (string | null)[]): Splice => ({
  ...point,
  text: [point.name && point.statement, ...code].filter(Boolean).join('\n'),
});

/** Wraps the statements of which one must fail. Null if none of them could, so that no fix would meet the check. */
function expectingError(reading: Reading, from: number, to: number, wanted: WantedError): Splice | null {
  const { dialect, program, body, points, learned, reportText } = reading;
  const last = points[to];
  const stretch = points.slice(last?.top ? from : to, to + 1).filter((point) => point.top || point === last);
  if (!last || !stretch[0]) return null;
  const { start } = stretch[0];
  let mayFail = WANTS_CRASH.test(reportText) || !dialect.returnsErrors;
  const edits = stretch.map((point) => {
    const known = learned[points.indexOf(point)] ?? UNKNOWN;
    const mayBeNothing = wanted.orNothing && point === last && known.form !== 'none';
    const raised = (mayBeNothing && dialect.requireValue?.(point)) || dialect.raise(point, known, 'stretch');
    mayFail ||= raised !== null || /\.(?:unwrap|expect)\(/.test(point.statement);
    const { text } = put(point, raised ?? (point.name ? null : dialect.discard(point, known)));
    return { start: point.start - start, end: point.end - start, text };
  });
  const statements = applyOutermost(body.source.slice(start, last.end), edits);
  return mayFail ? { start, end: last.end, text: program.expectError(statements, wanted) } : null;
}

function editAt(reading: Reading, plan: Plan, point: Point, index: number, isScript: boolean): Splice | null {
  const { dialect, program } = reading;
  const known = reading.learned[index] ?? UNKNOWN;
  const { expectation, from = index } = plan.checks.find((check) => check.point === index) ?? {};
  const wanted = expectation?.kind === 'throws' && expectingError(reading, from, index, expectation);
  if (wanted) return wanted;
  if (expectation && expectation.kind !== 'throws') {
    const form = known.form && known.form !== 'none' ? known.form : dialect.formOf(point);
    const check = program.check(point, form, textCheckOf(dialect, expectation, form, known));
    const raised = point.error && point.error !== point.name ? dialect.raise(point, known, 'test') : null;
    return put(point, raised, isScript && mayBeSkipped(reading, index) ? dialect.say(checking(index)) : null, check);
  }
  const isTheBug = plan.failure !== null && !plan.tolerated.includes(index);
  const mayBeRefused = plan.failure !== 'hang' && plan.failure?.mayBeRefused;
  const mustSucceed = known.failure === 'returned' || (known.failure === 'crashed' && !mayBeRefused);
  const raised = isTheBug && mustSucceed && dialect.raise(point, known, isScript ? 'program' : 'test');
  if (raised) return put(point, raised);
  // Where the project crashed, an error that it returns in place of that is a cure.
  if (known.failure === 'crashed' && mayBeRefused && plan.last === index && !point.error)
    return { ...point, text: dialect.discard(point, known) };
  if (point.name || (point.kind === 'print' && (isScript || !point.top || known.failure))) return null;
  return put(point, point.code.includes('(') ? dialect.discard(point, { ...known, failure: null }) : null);
}

export function bodyOf(reading: Reading, plan: Plan, isScript: boolean): string {
  const { body, points } = reading;
  const edits = points.flatMap((point, index) => editAt(reading, plan, point, index, isScript) ?? []);
  const last = plan.last === null ? undefined : points[plan.last];
  const end = last?.top ? last.end : Infinity;
  const cuts = body.statements.filter((node) => spanOf(node).start >= end).map((node) => replace(node, ''));
  return body.edited([...edits.filter((edit) => edit.end <= end), ...cuts]);
}
