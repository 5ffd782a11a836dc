import { AGENT_RUN_SIGNS } from '@/components/verdicts/signs';
import { compact, duration } from '@/lib/client/format';
import type { AgentRun } from '@/lib/contracts/agent';
import { dollars } from '@/lib/domain/budget';
import { count } from '@/lib/domain/words';

export const signOfAgentRun = ({ ended, problem }: AgentRun) =>
  AGENT_RUN_SIGNS[!ended ? 'working' : problem ? 'failed' : 'answered'];

export const spendingInWords = ({ turns, tokens, seconds, costUsd }: AgentRun) =>
  [count(turns, 'turn'), `${compact(tokens)} tokens`, duration(seconds * 1000), dollars(costUsd)].join(' · ');
