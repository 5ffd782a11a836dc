/** For whoever runs the server. `/api/health` is the readiness probe. */
import type { Endpoint } from './endpoint';
import { Done } from './primitives';

export const operationsApi = {
  live: {
    method: 'GET',
    path: '/api/live',
    summary: 'Whether the process answers, with or without its database',
    permission: 'public',
    reply: Done,
  },
  getMetrics: {
    method: 'GET',
    path: '/api/metrics',
    summary: 'Metrics for Prometheus, with a token of the operator’s team',
    permission: 'read',
    reply: 'text/plain',
  },
} as const satisfies Record<string, Endpoint>;
