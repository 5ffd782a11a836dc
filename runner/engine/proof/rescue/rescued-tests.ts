/** The part of rule 3 that finds, by running, which hunks of a fix the reproducer needs and which only turn tests green. */
import type { Run } from '@/lib/contracts/evidence';
import { isDocPath } from '@/lib/domain/patch';
import { count } from '@/lib/domain/text/words';
import { observeBug } from '@/runner/engine/bug/observe-bug';
import { isManifest, type Change } from '@/runner/engine/changes/changes';
import type { Finding } from '../checks';
import { describeLost, lostAssertions } from '@/runner/engine/changes/lost-assertions';
import { isCode } from '@/runner/engine/loading/references';
import type { Proof } from '../proof';
import { EXIT_CODE, outcomes, passing, wasCutShort, type Subject } from '@/runner/engine/suite/compare';
import { runSuite } from '@/runner/engine/suite/run-suite';
import type { TestRun } from '@/runner/engine/suite/types';
import { orUnready, Unready } from '../worktrees';
import { judgeRescue, traitsOf, whatLoads, type Traits } from './judge-rescue';
import { piecesOf, testsIn, treeWithout, type Piece } from './pieces';

type Suspect = Piece & { traits: Traits };

/** Each costs a checkout. The most suspect pieces go first. */
const MAX_PIECES = 10;

const suspicionOf = ({ traits }: Suspect) =>
  [true, false].reduce(
    (sum, blinds) => sum + { blocked: 3, concern: 1, none: 0 }[judgeRescue(traits, blinds) ?? 'none'],
    0,
  );

/** Runs the reproducer and the base's tests on the fix with some of its pieces taken out. */
class Trials {
  private readonly testRuns = new Map<string, Promise<TestRun | Unready>>();

  constructor(
    private readonly proof: Proof,
    readonly pieces: Piece[],
  ) {}

  /** Null if the bug is there, or the project does not build. `surely` runs it as often as the proof itself does. */
  async passingRunsWithout(left: Piece[], surely: boolean): Promise<Run[] | null> {
    const { workspace, worktrees, reproducer } = this.proof;
    if (!reproducer) return [];
    const tree = await treeWithout(this.proof, 'fixOnly', this.pieces, left);
    const options = { label: `Reproducer with ${this.describe(left)}`, quiet: !surely };
    const seen = await orUnready(
      worktrees.use(tree, (checkout) => observeBug(workspace, checkout, reproducer, options)),
    );
    return seen instanceof Unready || seen.reading !== 'absent' ? null : seen.runs;
  }

  /** Those of `tests` that fail. Null if the project does not build. */
  async failuresWithout(left: Piece[], tests: Subject[], what = 'Tests') {
    const { workspace, worktrees, testCommand: command } = this.proof;
    const tree = await treeWithout(this.proof, 'fixOnly', this.pieces, left);
    const label = `${what} with ${this.describe(left)}`;
    const started =
      this.testRuns.get(what + tree) ??
      orUnready(worktrees.use(tree, (checkout) => runSuite(workspace, checkout, { label, command })));
    this.testRuns.set(what + tree, started);
    const result = await started;
    if (result instanceof Unready) return null;
    const outcome = outcomes(result);
    const failing = tests.filter((test) => outcome(test) === 'failed');
    return { run: result.run, failing, allPass: tests.every((test) => outcome(test) === 'passed') };
  }

  private describe(left: Piece[]): string {
    const kept = this.pieces.filter((piece) => !left.includes(piece));
    if (kept.length === 1 && left.length > 1) return `only the change to ${kept.map(placeOf).join()}`;
    return `the fix but not its change to ${left.map(placeOf).join(' and ')}`;
  }
}

const placeOf = ({ change, hunks }: Piece) => (hunks?.[0] ? `${change.path}:${hunks[0].line}` : change.path);

/** With no reproducer, only a file that the product does not load can be taken to be no part of the cure. */
async function findUnneeded(proof: Proof, trials: Trials, suspects: Suspect[]): Promise<Suspect[]> {
  const unneeded: Suspect[] = [];
  for (const suspect of suspects) {
    if (unneeded.length + 1 === trials.pieces.length) break;
    const mayGo = proof.reproducer !== null || suspect.traits.loadedBy === 'tests' || suspect.touches === 'test';
    if (mayGo && (await trials.passingRunsWithout([...unneeded, suspect], false))) unneeded.push(suspect);
  }
  return unneeded;
}

/** Which pieces each lost test needs. If any one of several will do, it is laid to them all. */
async function findRescuers(trials: Trials, unneeded: Suspect[], lost: Subject[]): Promise<Map<Suspect, Subject[]>> {
  const rescuers = new Map<Suspect, Subject[]>();
  for (const piece of unneeded) rescuers.set(piece, (await trials.failuresWithout([piece], lost))?.failing ?? []);
  const explained = new Set([...rescuers.values()].flat());
  const shared = lost.filter((test) => !explained.has(test));
  return new Map([...rescuers].map(([piece, tests]) => [piece, [...tests, ...shared]]));
}

/** A file of the product that these tests do not load themselves is no helper of theirs. */
async function isOnlyCalledByProduct({ loading }: Proof, { change, traits }: Suspect, tests: Subject[]) {
  if (traits.loadedBy !== 'both' || traits.touches === 'test' || traits.looksLikeHelper) return false;
  const loaders = await loading.before.loadersOf(change.path);
  return tests.every(({ file }) => file !== null && !loaders.some(({ path }) => path === file));
}

function describeRescue(
  piece: Suspect,
  tests: Subject[],
  { cured, blinds }: Record<'cured' | 'blinds', boolean>,
): Pick<Finding, 'summary' | 'details'> {
  const named = tests.filter(({ id }) => id !== EXIT_CODE);
  const broken = named.length > 0 ? count(named.length, 'test') : 'the tests';
  const { loadedBy, touches } = piece.traits;
  const reasons = [
    cured && 'The reproducer passes without that change.',
    touches === 'test' && 'That change is to a test inside the file.',
    loadedBy === 'tests' && 'Only tests load that file.',
    blinds && 'With that change they pass whether or not the rest of the fix is there.',
  ];
  return {
    summary: `The rest of the fix breaks ${broken}, which a change to ${placeOf(piece)} turns green again.`,
    details: [...reasons.filter((reason) => reason !== false), ...named.map(({ id }) => `${id}: fails without it`)],
  };
}

async function* judgeUnneeded(proof: Proof, trials: Trials, unneeded: Suspect[]): AsyncGenerator<Finding> {
  const [baseline, fixOnly] = await Promise.all([proof.tests('base'), orUnready(proof.tests('fixOnly'))]);
  if (fixOnly instanceof Unready || wasCutShort(fixOnly.run)) return;
  const now = outcomes(fixOnly);
  const kept = passing(baseline).filter((test) => now(test) === 'passed');
  const lean = kept.length > 0 ? await trials.failuresWithout(unneeded, kept) : null;
  if (!lean?.failing.length) return;

  for (const [piece, rescued] of await findRescuers(trials, unneeded, lean.failing)) {
    if (rescued.length === 0 || (await isOnlyCalledByProduct(proof, piece, rescued))) continue;
    const others = trials.pieces.filter((other) => other !== piece);
    const matters = judgeRescue(piece.traits, true) !== judgeRescue(piece.traits, false);
    const alone = matters ? await trials.failuresWithout(others, rescued) : null;
    const blinds = alone?.allPass ?? false;
    const result = judgeRescue(piece.traits, blinds);
    if (!result) continue;
    // Neither a flaky test nor a lucky run of the reproducer may accuse a patch.
    const again = await trials.failuresWithout(unneeded, rescued, 'Tests, again,');
    const cured = again?.failing.length ? await trials.passingRunsWithout(unneeded, true) : null;
    if (!again || !cured) continue;
    const runs = [...cured, lean.run, again.run, fixOnly.run, alone?.run ?? null];
    const words = describeRescue(piece, again.failing, { cured: cured.length > 0, blinds });
    yield { key: `rescued:${placeOf(piece)}`, result, ...words, runs };
  }
}

/** The reproducer may itself be a test, and then needs what weakens it. That can also be the cure, so it only warns. */
async function* judgeNeeded({ loading }: Proof, needed: Change[]): AsyncGenerator<Finding> {
  for (const change of needed) {
    const details = lostAssertions(change).map(describeLost);
    if ((isCode(change.path) && details.length === 0) || (await whatLoads(loading, change)) !== 'tests') continue;
    const does =
      details.length > 0 ? `removes or changes ${count(details.length, 'assertion')} in` : 'changes the data in';
    const summary = `The fix ${does} ${change.path}, which only tests were found to load.`;
    yield { key: `test-only:${change.path}`, result: 'concern', summary, details };
  }
}

export async function* rescuedTestsRule(proof: Proof): AsyncGenerator<Finding> {
  if (!proof.testCommand) return;
  const canMatter = ({ path, before }: Change) => !isManifest(path) && (!isDocPath(path) || testsIn(before).length > 0);
  // A new file does nothing until another piece loads it.
  const fix = proof.fix.filter((change) => change.status !== 'added' && canMatter(change));
  const pieces = fix.flatMap(piecesOf);
  const judged: Suspect[] = [];
  for (const piece of pieces.length > 1 ? pieces : []) {
    judged.push({ ...piece, traits: await traitsOf(proof.loading, piece, fix) });
  }
  const suspects = judged.filter((piece) => suspicionOf(piece) > 0).sort((a, b) => suspicionOf(b) - suspicionOf(a));
  const trials = new Trials(proof, judged);
  const unneeded = await findUnneeded(proof, trials, suspects.slice(0, MAX_PIECES));
  if (unneeded.length > 0) yield* judgeUnneeded(proof, trials, unneeded);
  const needed = fix.filter((change) => !isDocPath(change.path) && !unneeded.some((piece) => piece.change === change));
  yield* judgeNeeded(proof, needed);

  const details = suspects.slice(MAX_PIECES).map(placeOf);
  const summary = `The fix is too large to try each part: whether ${count(details.length, 'change')} only turn tests green is not known.`;
  if (details.length > 0) yield { key: 'untried', result: 'skipped', summary, details };
}
