import { insightsApi } from '@/lib/contracts/insights-api';
import { getInsights } from '../insights/get-insights';
import { routesOf } from './route';

export const insightsRoutes = routesOf(insightsApi, { getInsights: ({ caller, query }) => getInsights(caller, query) });
