import { operationsApi } from '@/lib/contracts/operations-api';
import { getMetrics } from '../operations/metrics';
import { done } from './replies';
import { routesOf } from './route';

export const operationsRoutes = routesOf(operationsApi, {
  live: () => done(Promise.resolve()),
  getMetrics: ({ caller }) => getMetrics(caller),
});
