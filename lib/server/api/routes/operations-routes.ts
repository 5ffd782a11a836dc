import { operationsApi } from '@/lib/contracts/operations-api';
import { getMetrics } from '../http/metrics';
import { routesOf } from '../http/route';
import { done } from './replies';

export const operationsRoutes = routesOf(operationsApi, {
  live: () => done(Promise.resolve()),
  getMetrics: ({ caller }) => getMetrics(caller),
});
