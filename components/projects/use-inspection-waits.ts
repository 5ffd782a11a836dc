import { useQuery } from '@tanstack/react-query';
import { teamQueries } from '@/lib/client/team-queries';

/** By project: why no runner will read its repository. */
export function useInspectionWaits() {
  const jobs = useQuery(teamQueries.queue()).data?.items ?? [];
  return new Map(jobs.filter(({ kind }) => kind === 'inspect').map(({ projectId, noRunner }) => [projectId, noRunner]));
}
