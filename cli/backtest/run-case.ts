import type { JobAgent } from '@/lib/contracts/agent';
import type { BacktestDepth, BacktestMarks, BacktestResult } from '@/lib/contracts/backtest';
import { count } from '@/lib/domain/text/words';
import { importRunner } from '../bootstrap/bundle.js';
import { errorMessage } from '../bootstrap/messages.js';
import { Failure } from '../failure';
import { git } from '../local/git';
import { readForgeIssue } from '../local/read-forge-issue';
import { dropCache, warnOfNoSandbox, withRunner, type LocalRunner } from '../local/with-runner';
import { splitReport } from '../report-input';
import type { BacktestCase } from './cases';

export interface Terms {
  agent: JobAgent | null;
  until: BacktestDepth;
  minutes: number;
  verbose?: boolean;
}

/** An issue's comments are left out, since they may tell the fix. */
async function reportOf({ checkout, report }: BacktestCase) {
  if ('text' in report) return splitReport(report.text);
  const read = await readForgeIssue(checkout, report.issue, { asFiled: true });
  if (!read) throw new Failure('usage', `${report.issue} names no issue.`);
  return read;
}

/** Investigates at the fix's parent, and only then lets the fix into the runner's sight, to mark the result. */
export async function runCase(one: BacktestCase, terms: Terms): Promise<Omit<BacktestResult, 'inputs'>> {
  const { name, checkout, fix, parent, script, regression } = one;
  const { agent, until, minutes, verbose } = terms;
  const issue = { key: name, report: { ...(await reportOf(one)), answers: [] } };

  /** Gives why the work stopped, if it did. That is a result of this case, and no reason to leave out the others. */
  async function within(work: (runner: LocalRunner, limit: AbortSignal) => Promise<void>): Promise<string | null> {
    const signal = AbortSignal.timeout(Math.min(minutes * 60_000, 2 ** 31 - 1));
    try {
      await withRunner(checkout, { commit: parent, hidden: fix, agent, verbose, signal }, (runner) =>
        work(runner, signal),
      );
      return null;
    } catch (error) {
      if (error instanceof Failure && error.kind === 'interrupted') throw error;
      return signal.aborted ? `It was given up after ${count(minutes, 'minute')}.` : errorMessage(error);
    }
  }

  const { local: engine } = await importRunner();
  const { attempt, reproducer, run } = engine.newAttempt({ issue, script, until });
  const stopped = await within((runner, limit) => (warnOfNoSandbox(runner), run(runner.session, limit)));
  attempt.stop ??= stopped;

  const marks: BacktestMarks = { reproducer: null, rank: null, testsRun: null, option: null, realFix: null, notes: [] };
  if (attempt.setUp) {
    const patch = await git(checkout.top, ['diff-tree', '-p', '--binary', '--no-renames', parent, fix]);
    const request = { issue, attempt, reproducer: reproducer(), patch, marks };
    // A proof that cannot be made lets nobody's fix through.
    if (until === 'fix') Object.assign(marks, { realFix: 'fails', testsRun: false });
    for (const mark of [engine.markFindings, ...(until === 'fix' ? [engine.markTests, engine.markRealFix] : [])]) {
      const unmarked = await within(({ session }) => mark(session, request));
      if (unmarked) marks.notes.push(`The marking stopped. ${unmarked}`);
    }
  }
  // Each case has dependencies of its own, which only a deeper run would use again.
  if (until === 'fix') await dropCache(checkout, fix);
  return { name, fix, title: issue.report.title, regression, supplied: script !== null, until, attempt, marks };
}
