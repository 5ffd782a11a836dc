import { AGENT_RUN_SIGNS } from '@/components/ui/verdict-signs';
import { compact, duration } from '@/lib/client/format';
import { useNow } from '@/lib/client/use-now';
import type { AgentRun } from '@/lib/contracts/agent';
import { dollars } from '@/lib/domain/investigation/budget';
import { count } from '@/lib/domain/text/words';

export const signOfAgentRun = ({ ended, problem }: AgentRun) =>
  AGENT_RUN_SIGNS[!ended ? 'working' : problem ? 'failed' : 'answered'];

/** A runner reports a run's time only now and then, so that of one at work ticks by this clock. */
export function RunTime({ run: { ended, seconds, startedAt } }: { run: AgentRun }) {
  const now = useNow(ended ? 60_000 : 1000);
  return duration(Math.max(seconds * 1000, ended ? 0 : now - Date.parse(startedAt)));
}

export function RunFigures({ run }: { run: AgentRun }) {
  return (
    <>
      {count(run.turns, 'turn')} · {compact(run.tokens)} tokens · <RunTime run={run} /> · {dollars(run.costUsd)}
    </>
  );
}
