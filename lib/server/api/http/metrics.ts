import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { ApiError } from '@/lib/contracts/errors';
import { JOB_KINDS } from '@/lib/domain/vocabulary';
import type { Caller } from '@/lib/server/identity/caller';
import { db } from '@/lib/server/platform/db';
import { singleton } from '@/lib/server/platform/singleton';
import { ACTIVE } from '@/lib/server/runners/active';
import { connected } from '@/lib/server/runners/fleet';

export const metrics = singleton('metrics', () => {
  const register = new Registry();
  collectDefaultMetrics({ register });
  const gauge = <Label extends string>(name: string, help: string, labelNames: Label[] = []) =>
    new Gauge({ name: `inquest_${name}`, help, labelNames, registers: [register] });
  return {
    register,
    requests: new Histogram({
      name: 'inquest_http_request_duration_seconds',
      help: 'Requests to the API that this copy answered',
      labelNames: ['method', 'route', 'status'],
      buckets: [0.005, 0.025, 0.1, 0.25, 1, 5, 30],
      registers: [register],
    }),
    streams: gauge('live_streams', 'Browsers that this copy sends live updates to'),
    jobs: gauge('jobs', 'Jobs that are queued or running, in all teams', ['kind', 'state']),
    oldest: gauge('oldest_queued_job_seconds', 'How long the oldest queued job has waited'),
    runners: gauge('runners_online', 'Runners that were heard from within a lease, and take jobs'),
    full: gauge('runners_disk_full', 'Runners that take no jobs because their disk is full'),
    size: gauge('database_bytes', 'Size of the database'),
  };
});

export async function getMetrics({ operator }: Caller): Promise<Response> {
  if (!operator) throw new ApiError('forbidden', 'Metrics cover every team, so they are for the operator’s own.');
  const { register, jobs, oldest, runners, full, size } = metrics();
  const now = Date.now();
  const [groups, fleet, [database]] = await Promise.all([
    db().job.groupBy({ by: ['kind', 'state'], where: ACTIVE, _count: true, _min: { queuedAt: true } }),
    db().runner.findMany({ where: connected(), select: { diskFull: true } }),
    db().$queryRaw<{ bytes: number }[]>`SELECT pg_database_size(current_database())::float8 AS bytes`,
  ]);
  for (const kind of JOB_KINDS) for (const state of ACTIVE.state.in) jobs.set({ kind, state }, 0);
  for (const { kind, state, _count } of groups) jobs.set({ kind, state }, _count);
  const queuedAt = groups.filter(({ state }) => state === 'queued').map(({ _min }) => _min.queuedAt?.getTime() ?? now);
  oldest.set((now - Math.min(now, ...queuedAt)) / 1000);
  runners.set(fleet.filter(({ diskFull }) => !diskFull).length);
  full.set(fleet.filter(({ diskFull }) => diskFull).length);
  size.set(database?.bytes ?? 0);
  return new Response(await register.metrics(), { headers: { 'content-type': register.contentType } });
}
