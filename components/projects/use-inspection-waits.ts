import { useQuery } from '@tanstack/react-query';
import { queries } from '@/lib/client/queries';

/** By project: why no runner will read its repository. */
export function useInspectionWaits() {
  const jobs = useQuery(queries.queue()).data?.items ?? [];
  return new Map(jobs.filter(({ kind }) => kind === 'inspect').map(({ projectId, noRunner }) => [projectId, noRunner]));
}
