import { useQuery } from '@tanstack/react-query';
import { Notice } from '@/components/ui/notice';
import { queries } from '@/lib/client/queries';
import { AGENTS, isProgram } from '@/lib/domain/runners/agent-kinds';
import type { AgentKind } from '@/lib/domain/vocabulary';

/** Nothing, while some online runner can run this kind of agent. */
export function NoRunnerNotice({ kind }: { kind: AgentKind }) {
  const runners = useQuery(queries.runners()).data?.items;
  if (!runners || runners.some(({ online, agents }) => online && agents.includes(kind))) return null;
  return (
    <Notice tone="warn">
      {isProgram(kind)
        ? `No online runner can run ${AGENTS[kind].name}. It must be installed on a runner that has a sandbox.`
        : 'No online runner can run this kind of agent. It needs a runner that has a sandbox.'}
    </Notice>
  );
}
