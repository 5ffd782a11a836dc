/** Runs a new reproducer until it is known how often the bug shows, and what tells it from any other failure. */
import type { BugIdentity } from '@/lib/contracts/evidence';
import type { Report } from '@/lib/contracts/report';
import { STATISTICS } from '@/lib/domain/defaults';
import { isReportedAsRare, textOfReport } from '@/lib/domain/issues/report-text';
import { wantsAnotherRun } from '@/lib/domain/investigation/reproduction';
import type { Reading } from '@/lib/domain/vocabulary';
import { orBlocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { showProgress } from '@/runner/job/recorder';
import { withStatus } from '../suite/compare';
import type { Checkout } from '@/runner/workspace/types';
import { testsNamedIn, testsOfBug } from './identity/failing-tests';
import type { Identified } from './identity/judge-run';
import { checksOfFailure } from './identity/reached-checks';
import { observeChecks, observeOnce, type BugObservation } from './observe-bug';
import type { RunOptions } from './run-reproducer';

export interface Measured {
  /** One for each run that the verdict rests on. */
  seen: BugObservation[];
  identity: BugIdentity;
}

type Bug = Identified & { reportedAsRare: boolean };
type Context = Pick<JobContext, 'workspace' | 'recorder'> & {
  /** Gives the listener for what the next run prints. */
  nextRun?(): RunOptions['onOutput'];
};

const namedTests = ({ script, reportText }: Bug, [first]: readonly BugObservation[]) =>
  testsNamedIn(`${reportText}\n${script}`, first?.tests ?? []);

/** A run in which only other tests than the named ones failed has not shown what the report is about. */
function readingFor(named: ReadonlySet<string>, { reading, tests }: BugObservation): Reading {
  const failed = withStatus({ tests }, 'failed');
  const onlyOthers = named.size > 0 && failed.length > 0 && !failed.some(({ id }) => named.has(id));
  return reading === 'present' && onlyOthers ? 'absent' : reading;
}

async function runRepeatedly({ workspace, recorder, nextRun }: Context, checkout: Checkout, bug: Bug) {
  const seen: BugObservation[] = [];
  const wantsAnother = () => {
    const named = namedTests(bug, seen);
    const seconds = seen.flatMap(({ runs }) => runs).reduce((sum, { durationMs }) => sum + durationMs / 1000, 0);
    return wantsAnotherRun(
      seen.map((run) => readingFor(named, run)),
      { leastRuns: workspace.method.reproducerRuns, reportedAsRare: bug.reportedAsRare, seconds },
    );
  };
  while (wantsAnother()) {
    const label = `Reproducer, run ${seen.length + 1}`;
    recorder.record({ type: 'progress', text: label });
    const listen = seen[0]?.tests.length !== 0;
    seen.push(await observeOnce(workspace, checkout, bug, { label, listen, onOutput: nextRun?.() }));
  }
  return seen;
}

async function checksOf({ workspace }: Context, checkout: Checkout, bug: Bug): Promise<string[]> {
  for (let tries = 0; tries < STATISTICS.intermittentRuns; tries++) {
    const label = 'Reproducer, traced';
    const { reading, run, checks } = await observeChecks(workspace, checkout, bug, { label, quiet: true });
    if (reading === 'present') return checksOfFailure(checks, run.output);
    if (reading === 'broken' || checks.length === 0) break;
  }
  return [];
}

export async function measureIn(context: Context, checkout: Checkout, bug: Bug): Promise<Measured> {
  const first = await runRepeatedly(context, checkout, bug);
  const failingRuns = first.filter(({ reading }) => reading === 'present');
  const named = namedTests(bug, first);
  const tests = testsOfBug(
    failingRuns.map((run) => run.tests),
    named,
  );
  const identity = { tests, checks: [] };
  if (failingRuns.length === 0 || first.at(-1)?.reading === 'broken') return { seen: first, identity };

  // Runs that failed only in other tests were read as the bug before its own were known.
  const misread =
    tests.some(({ id }) => named.has(id)) && failingRuns.some((run) => readingFor(named, run) === 'absent');
  const seen = misread ? await runRepeatedly(context, checkout, { ...bug, identity }) : first;
  const output = failingRuns[0]?.runs[0]?.output;
  return { seen, identity: { tests, checks: await checksOf(context, checkout, { ...bug, identity, output }) } };
}

export async function measureBug(context: JobContext, report: Report, script: string): Promise<Measured> {
  const { workspace, recorder } = context;
  const bug = { script, reportText: textOfReport(report), reportedAsRare: isReportedAsRare(report) };
  showProgress(recorder, 'Preparing a clean checkout');
  return orBlocked(
    await workspace.withCheckout({ commit: workspace.base }, (checkout) => measureIn(context, checkout, bug)),
  );
}
