/** The first half of a backtest: the usual work on a report, timed, in a session that knows nothing of the fix. */
import type { BacktestAttempt, BacktestDepth } from '@/lib/contracts/backtest';
import type { FrozenReproducer, JobEvent } from '@/lib/contracts/runner-protocol';
import { showsTheBug } from '@/lib/domain/investigation/reproduction';
import { orBlocked } from '../../job/blocked';
import { findFix } from '../find-fix';
import { diagnose, openInvestigation, reproduce } from '../investigate';
import type { LocalIssue } from '../local-issue';
import type { Session, Task } from '../session';

type Step = keyof BacktestAttempt['seconds'];

export interface AttemptRequest {
  issue: LocalIssue;
  script: string | null;
  until: BacktestDepth;
}

const secondsSince = (start: number) => Math.round((performance.now() - start) / 100) / 10;

/** An attempt that is filled in as it goes, so that one which is stopped keeps what it had found. */
export function newAttempt({ issue, script, until }: AttemptRequest) {
  const attempt: BacktestAttempt = {
    ...{ setUp: false, verdict: null, script: null, culprit: null, cause: null, suspects: null, option: null },
    ...{ stop: null, givenUp: false, costUsd: 0, seconds: {} },
  };
  const { seconds } = attempt;
  let reproducer: FrozenReproducer | null = null;
  let reproducedAt = 0;

  async function timed<T>(step: Step, work: () => Promise<T>): Promise<T> {
    const start = performance.now();
    return work().finally(() => (seconds[step] = secondsSince(start - 1000 * (seconds[step] ?? 0))));
  }

  function noteSuspects(event: JobEvent): void {
    if (event.type !== 'suspects' || seconds.diagnose !== undefined) return;
    attempt.suspects = event.suspects.map(({ file, line }) => ({ file, line }));
    if (event.suspects.length > 0) seconds.firstSuspects ??= secondsSince(reproducedAt);
  }

  const watched = (session: Session): Session => ({
    ...session,
    async run(task: Task) {
      const run = () => session.run(task, noteSuspects);
      if (task.kind === 'prove') return timed('prove', run);
      if ((task.kind !== 'propose' && task.kind !== 'write') || seconds.optionsOrStop !== undefined) return run();
      const ran = await timed('search', run);
      if (ran.result.type === 'proposed' && ran.result.proposals.length > 0)
        seconds.optionsOrStop = secondsSince(reproducedAt);
      return ran;
    },
  });

  async function investigate(session: Session): Promise<string | null> {
    await timed('setUp', () =>
      session.withWorkspace(async (workspace) =>
        orBlocked(await workspace.withCheckout({ commit: workspace.base }, () => Promise.resolve())),
      ),
    );
    attempt.setUp = true;

    const investigation = openInvestigation(watched(session), issue);
    const found = await timed('reproduce', () => reproduce(investigation, script));
    if ('tried' in found) {
      attempt.verdict = found.question ? 'question' : 'nothing_to_run';
      return found.question ?? found.tried;
    }
    Object.assign(attempt, { verdict: found.verdict, script: found.reproducer.script });
    if (!showsTheBug(found.verdict)) return found.problem;
    reproducer = found.reproducer;
    reproducedAt = performance.now();
    if (until === 'reproduce') return null;

    const findings = await timed('diagnose', () => diagnose(investigation, found.reproducer));
    const { culprit, diagnosis } = findings;
    attempt.culprit = culprit && { sha: culprit.commit.sha, subject: culprit.commit.subject };
    attempt.cause = diagnosis.summary;
    attempt.suspects ??= [];
    if (until === 'diagnose') return null;

    const { options, tried, recommended } = await findFix(investigation, findings, []);
    const option = recommended ?? options.find(({ proof }) => proof.verdict === 'passed');
    attempt.option = option ? { title: option.title, patch: option.patch, recommended: option === recommended } : null;
    return option ? null : tried.join(' ');
  }

  return {
    attempt,
    /** The one that showed the bug. */
    reproducer: () => reproducer,
    /** `limit` is the signal by which it is given up. */
    async run(session: Session, limit: AbortSignal): Promise<void> {
      try {
        attempt.stop = await investigate(session);
      } finally {
        attempt.costUsd = session.spent().costUsd;
        attempt.givenUp = limit.aborted;
        if (reproducer && until !== 'reproduce') seconds.end = secondsSince(reproducedAt);
        if (reproducer && until === 'fix' && !limit.aborted) seconds.optionsOrStop ??= seconds.end;
      }
    },
  };
}
