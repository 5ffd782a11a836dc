/** The second half of a backtest: holds an attempt against the fix that the maintainers made. */
import type { BacktestAttempt, BacktestMarks } from '@/lib/contracts/backtest';
import type { FrozenReproducer } from '@/lib/contracts/runner-protocol';
import { summarizeProof } from '@/lib/domain/investigation/proof';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { observeBug } from '../../engine/bug/observe-bug';
import { isSource, readChanges } from '../../engine/changes/changes';
import { classifyChanges, Loading } from '../../engine/loading/classify';
import { findControlChanges } from '../../engine/proof/controls';
import { reusedBaseline } from '../../engine/proof/reused-baseline';
import { runWatchedTests } from '../../engine/proof/watched-tests';
import { makeSides } from '../../engine/proof/sides';
import { nothingPasses, regressions } from '../../engine/suite/compare';
import { runSuite } from '../../engine/suite/run-suite';
import { Blocked, orBlocked } from '../../job/blocked';
import type { Workspace } from '../../workspace/types';
import { prove } from '../prove';
import type { Session } from '../session';
import type { AttemptRequest } from './attempt';
import { markOfObjections, whyTestsDoNotWork } from './read-marks';
import { linesChangedBy, rankOfFault } from './rank-of-fault';

interface MarkRequest extends Pick<AttemptRequest, 'issue'> {
  attempt: BacktestAttempt;
  reproducer: FrozenReproducer | null;
  /** The real fix, with its tests. */
  patch: string;
  /** Filled in as the marking goes. */
  marks: BacktestMarks;
}

async function applied({ repository }: Workspace, tree: string, patch: string): Promise<string> {
  const result = await repository.applyPatch(tree, patch);
  if ('problem' in result) throw new Blocked(`A patch does not apply: ${result.problem}`);
  return result.tree;
}

/** A patch's trees, as its proof would tell its fix from its tests. */
async function sidesOf(workspace: Workspace, patch: string) {
  const tree = await applied(workspace, workspace.base, patch);
  const changes = await classifyChanges(new Loading(workspace, tree, undefined), await readChanges(workspace, tree));
  const sides = await makeSides(workspace, tree, changes, await findControlChanges(workspace, changes));
  return { ...sides, sourceFiles: changes.filter(isSource).map(({ path }) => path) };
}

/** Null if the tree does not build. */
async function testsOn(workspace: Workspace, tree: string, label: string) {
  const patch = await workspace.repository.diff(workspace.base, tree);
  const ran = await workspace.withCheckout({ commit: workspace.base, patch }, (checkout) =>
    runSuite(workspace, checkout, { label }),
  );
  return ran.ok ? ran.value : null;
}

/** Our fix, without our test, must pass every test that passes with the real one. */
async function markOption(workspace: Workspace, real: Awaited<ReturnType<typeof sidesOf>>, patch: string) {
  const untested = (why: string) => ({ mark: 'untested', note: `Our fix is untested: ${why}.` }) as const;
  const wanted = workspace.config.test && (await testsOn(workspace, real.whole, 'The real fix’s tests'));
  if (!wanted || nothingPasses(wanted)) return untested('no test passes with the real one');

  const fix = await workspace.repository.diff(workspace.base, (await sidesOf(workspace, patch)).fixOnly);
  const ours = await workspace.repository.applyPatch(real.withoutFix, fix);
  if ('problem' in ours) return untested('it does not apply beside the real one’s tests');
  const lostOn = async (tree: string, label: string) => {
    const ran = await testsOn(workspace, tree, label);
    return ran ? regressions(wanted, ran) : ['The build'];
  };
  const label = 'The real fix’s tests, with our fix';
  const first = await lostOn(ours.tree, label);
  // A test that fails only once is flaky.
  const lost = first.length === 0 ? [] : (await lostOn(ours.tree, label)).filter((id) => first.includes(id));
  if (lost.length > 0) return { mark: 'fails', note: `Our fix fails: ${lost.slice(0, 5).join('; ')}` } as const;
  const needed = await lostOn(real.withoutFix, 'The real fix’s tests, with no fix');
  return needed.length > 0 ? ({ mark: 'passes', note: null } as const) : untested('the tests pass with no fix too');
}

async function holdAgainstFix(workspace: Workspace, request: MarkRequest): Promise<void> {
  const { issue, attempt, reproducer, patch, marks } = request;
  if (!reproducer) return;
  const bug = { ...reproducer, reportText: textOfReport(issue.report) };
  const { reading, problem, runs } = orBlocked(
    await workspace.withCheckout({ commit: workspace.base, patch }, (checkout) =>
      observeBug(workspace, checkout, bug, { label: 'Reproducer with the real fix' }),
    ),
  );
  marks.reproducer = reading === 'absent' ? 'faithful' : 'false';
  if (reading !== 'absent')
    marks.notes.push(`With the real fix, the reproducer says: ${problem ?? runs.at(-1)?.output.slice(0, 1000)}`);

  const real = await sidesOf(workspace, patch);
  const fix = await workspace.repository.diff(real.base, real.fixOnly, real.sourceFiles);
  marks.rank = attempt.suspects && rankOfFault(linesChangedBy(fix), attempt.suspects);
  const { sha } = attempt.culprit ?? {};
  if (sha && !(await workspace.repository.git(['diff-tree', '-r', '-m', '--root', sha, '--', ...real.sourceFiles])))
    marks.notes.push('The culprit changes no file that the real fix does.');
  if (!attempt.option) return;
  const { mark, note } = await markOption(workspace, real, attempt.option.patch);
  marks.option = mark;
  if (note) marks.notes.push(note);
}

export const markFindings = (session: Session, request: MarkRequest) =>
  session.withWorkspace((workspace) => holdAgainstFix(workspace, request));

/** Whether the set-up is good for the project's tests. The proof uses this run again if nothing fails in it. */
export async function markTests(session: Session, { marks }: MarkRequest): Promise<void> {
  await session.withWorkspace(async (workspace) => {
    const command = workspace.config.test;
    if (!command) return void marks.notes.push('No test command was found.');
    const run = async () =>
      orBlocked(
        await workspace.withCheckout({ commit: workspace.base }, (checkout) =>
          runWatchedTests(workspace, checkout, { label: 'Tests without the patch', command }),
        ),
      );
    const problem = whyTestsDoNotWork(await reusedBaseline({ workspace }, command, run));
    marks.testsRun = problem === null;
    if (problem) marks.notes.push(`At the parent, ${problem}.`);
  });
}

/** With no reproducer, the real fix meets the rules that need none. */
export async function markRealFix(session: Session, { issue, reproducer, patch, marks }: MarkRequest): Promise<void> {
  const proof = await prove(session, issue, { title: 'The real fix', patch, reproducer });
  const { objections } = summarizeProof(proof, []);
  marks.realFix = proof.verdict === 'passed' ? 'passes' : markOfObjections(objections);
  marks.notes.push(
    ...objections.map(({ key, summary, details }) => `The real fix, [${key}]: ${summary} ${details[0] ?? ''}`.trim()),
  );
}
