import { operationsApi } from '@/lib/contracts/operations-api';
import { getMetrics } from '../http/metrics';
import { done } from './replies';
import { routesOf } from '../http/route';

export const operationsRoutes = routesOf(operationsApi, {
  live: () => done(Promise.resolve()),
  getMetrics: ({ caller }) => getMetrics(caller),
});
