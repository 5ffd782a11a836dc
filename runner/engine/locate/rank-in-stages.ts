import type { JobOf } from '@/lib/contracts/runner-protocol';
import { linesOf, type Coverage } from '@/runner/ecosystems/kit/locate/coverage';
import { optional } from '@/runner/job/optional-step';
import { showProgress } from '@/runner/job/recorder';
import type { JobContext } from '@/runner/workspace/job-context';
import { textOfClues, withPointedLines } from './clues';
import { locateFault, traceBase, type Located, type LocateRequest } from './locate-fault';
import type { Runs } from './observe-runs';
import type { History } from './signals/history';
import { sourcesOfBase } from './sources';

const STEP = 'Ranking the suspected lines';

/** Until passing tests show what every run executes, code that was called counts for more than code that was only loaded. */
const inFunctions: LocateRequest['hunch'] = (lines) =>
  lines.flatMap((at) => (at.fn ? { at, weight: 1, reason: null } : []));

export interface Ranking {
  /** The lines that the failing run executes, known long before the suite has run. Empty if no tracer saw it. */
  executed: Promise<Coverage>;
  /** The last ranking, which adds what the history showed and what small changes do. */
  finish(known: History & Pick<LocateRequest, 'reproducer' | 'budget'>): Promise<Located>;
}

async function linesExecuted(context: JobContext, { executed }: Runs): Promise<Coverage> {
  const sources = await sourcesOfBase(context);
  const files = [...executed].map(async ([file, ranges]) => {
    const source = await sources.read(file);
    return source ? [[file, linesOf(source, ranges)] as const] : [];
  });
  return new Map((await Promise.all(files)).flat());
}

/**
 * Starts to rank, and records the suspects each time that more is known: after one traced run of the reproducer, after
 * the traced suite, and at the finish. Each list replaces the one before it.
 */
export function rankInStages(
  context: JobContext,
  issue: JobOf<'diagnose'>['issue'],
  reproducer: LocateRequest['reproducer'],
): Ranking {
  const request = { reproducer, title: issue.report.title, clues: textOfClues(issue) };
  let latest: Located = { suspects: [], cures: [], coveringTests: () => [] };
  /** A ranking that fails leaves the one before it standing. */
  async function rank(known: Partial<LocateRequest>): Promise<Located> {
    const located = known.runs && (await optional(context, STEP, () => locateFault(context, { ...request, ...known })));
    latest = located ?? latest;
    const suspects = await withPointedLines(context, issue, latest.suspects, 1);
    context.recorder.record({ type: 'suspects', suspects });
    return { ...latest, suspects };
  }

  let tell: (executed: Coverage) => void = () => {};
  const executed = new Promise<Coverage>((resolve) => (tell = resolve));
  let first: Runs | undefined;
  let isFinishing = false;
  async function trace(): Promise<Runs | undefined> {
    showProgress(context.recorder, 'Tracing the reproducer and the tests');
    const all = await optional(context, 'Tracing the reproducer and the tests', () =>
      traceBase(context, request, async (runs) => {
        first = runs;
        tell(await linesExecuted(context, runs));
        await rank({ runs, hunch: inFunctions });
      }),
    );
    if (all && all.passing.length > 0 && !isFinishing) await rank({ runs: all });
    return all ?? first;
  }
  const traced = trace().finally(() => tell(new Map()));
  // A job that fails or is cancelled never comes to the finish, where this would be heard.
  traced.catch(() => {});

  return {
    executed,
    async finish(known) {
      isFinishing = true;
      showProgress(context.recorder, STEP);
      return rank({ ...known, runs: await traced });
    },
  };
}
