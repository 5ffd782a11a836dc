/**
 * No plan becomes a reproducer unless runs show that it depends on the project, that its comparisons can show what the
 * reporter saw, and that it passes on a release which the report calls good.
 */
import { isDeepStrictEqual } from 'node:util';
import type { Reading } from '@/lib/domain/vocabulary';
import type { Release } from './good-release';
import type { Check, Observation } from '@/runner/ecosystems/kit/reproduce/capability';
import { valueAt } from './plan/checks';
import type { Draft, Fault, Planned } from './plan/make-plan';
import type { ExampleRun, ExampleRunner } from './example-runner';

type Failing = Extract<Planned, { kind: 'fails' }>;

/** A bug may show only now and then, so one run that goes the other way refutes nothing. */
const TRIES = 3;

/** What the gate runs with. */
export interface GateContext {
  observed: ExampleRun;
  /** On the commit under investigation. */
  today: ExampleRunner;
  reading(on: ExampleRunner, draft: Draft): Promise<Reading>;
  releases: Release[];
  /** Null if the release cannot be set up. */
  onRelease<T>(release: Release, work: (runner: ExampleRunner) => Promise<T>): Promise<T | null>;
}

const pointsOf = ({ checks, last }: Draft) => [...checks.map(({ point }) => point), ...(last === null ? [] : [last])];

/** Whether two runs show the same at the places that a plan judges by. */
function showSame(a: Observation, b: Observation, draft: Draft): boolean {
  const judged = ({ pointResults, fatal }: Observation) =>
    draft.last === null
      ? [pointResults, fatal]
      : pointsOf(draft).map((point) => (pointResults[point]?.length ? pointResults[point] : fatal));
  return isDeepStrictEqual(judged(a), judged(b));
}

export async function dependsOnProject({ observed, today }: GateContext, draft: Draft): Promise<boolean> {
  // The run cannot tell of another package, which is missing in the empty folder too.
  const reached = pointsOf(draft).filter((point) => observed.observation.pointResults[point]?.length);
  if (reached.length > 0 && reached.every((point) => observed.example.foreign?.includes(point))) return false;
  return !showSame(observed.observation, await today.observeWithoutProject(observed), draft);
}

/** What shows the same in an empty folder is input for the project, or something else, and no example of it. */
export const runsWithoutProject = async (today: ExampleRunner, observed: ExampleRun) =>
  !observed.example.compiles &&
  observed.observation.pointResults.flat().length > 0 &&
  isDeepStrictEqual(observed.observation.pointResults, (await today.observeWithoutProject(observed)).pointResults);

async function readsToday(gate: GateContext, draft: Draft, isWanted: (reading: Reading) => boolean): Promise<boolean> {
  for (let tried = 0; tried < TRIES; tried++) {
    const reading = await gate.reading(gate.today, draft);
    if (isWanted(reading)) return true;
    if (reading === 'broken') break;
  }
  return false;
}

const showsBug = (gate: GateContext, draft: Draft) => readsToday(gate, draft, (reading) => reading === 'present');

/** The checks for a fault that hold today once the actual result is put in place of the expected one. */
async function* soundChecks(gate: GateContext, draft: Draft, { place, comparisons }: Fault): AsyncGenerator<Check> {
  const distinct = new Map(comparisons.map((comparison) => [JSON.stringify(comparison), comparison]));
  for (const { wanted, seen } of distinct.values()) {
    const point = place.index;
    const control = seen && { ...draft, checks: [{ point, ...seen }], failure: null, last: point };
    // The reported error may still come after the check, where the example cannot be cut short.
    const holds = (reading: Reading) => reading === 'absent' || (reading === 'broken' && draft.failure !== null);
    if (!control || (await readsToday(gate, control, holds))) yield { point, ...wanted };
  }
}

/** The forms of a plan that show the bug today, strictest first. The last asks only that the error goes away. */
async function* soundDrafts(gate: GateContext, { draft, faults }: Failing): AsyncGenerator<Draft> {
  const sources = faults.map((fault) => soundChecks(gate, draft, fault));
  const checks: (Check | undefined)[] = faults.map(() => undefined);
  for (let isNew = faults.length > 0; isNew;) {
    isNew = false;
    for (const [at, source] of sources.entries()) {
      const next = await source.next();
      if (!next.done) [checks[at], isNew] = [next.value, true];
    }
    const chosen = checks.filter((check) => check !== undefined).sort((a, b) => a.point - b.point);
    if (chosen.length < faults.length) break;
    const checked = { ...draft, checks: chosen };
    if (isNew && (await showsBug(gate, checked))) yield checked;
  }
  const wantsError = draft.checks.some(({ expectation }) => expectation.kind === 'throws');
  const plain = { ...draft, checks: [] };
  const mayStand = faults.length === 0 || (draft.failure !== null && !wantsError);
  if (mayStand && (await showsBug(gate, plain))) yield plain;
}

/** The first form of the plan that passes on a good release; or why none is to be believed; or null if none can tell. */
async function tryOnReleases(gate: GateContext, { faults }: Failing, first: Draft, others: AsyncGenerator<Draft>) {
  const drafts = [first];
  let doubt: Planned | null = null;
  for (const release of gate.releases) {
    const passed = await gate.onRelease(release, async (then) => {
      const reading = await gate.reading(then, first);
      if (reading !== 'present') return reading === 'absent' ? first : null;
      for await (const other of others) drafts.push(other);
      for (const other of drafts.slice(1)) if ((await gate.reading(then, other)) === 'absent') return other;

      const observation = await then.observeSteady(gate.observed);
      // A release that is only implied to be good may simply have the bug already.
      if (!release.firm && showSame(observation, gate.observed.observation, first)) return null;
      const place = faults[0]?.place ?? null;
      doubt ??= { kind: 'contradicted', release: release.name, place, former: place && valueAt(observation, place) };
      return null;
    });
    if (passed) return passed;
  }
  return doubt as Planned | null;
}

/** The plan in a form that runs bear out, or else what there is to ask. */
export async function passGate(gate: GateContext, planned: Failing): Promise<Planned> {
  const drafts = soundDrafts(gate, planned);
  const first = await drafts.next();
  if (first.done) return { kind: 'unclear', place: planned.faults[0]?.place ?? null };
  if (!(await dependsOnProject(gate, first.value))) return { kind: 'unclear', place: null };
  const outcome = (await tryOnReleases(gate, planned, first.value, drafts)) ?? first.value;
  return 'kind' in outcome ? outcome : { ...planned, draft: outcome };
}
