import { insightsApi } from '@/lib/contracts/insights-api';
import { getInsights } from '@/lib/server/triage/insights/get-insights';
import { routesOf } from '../http/route';

export const insightsRoutes = routesOf(insightsApi, { getInsights: ({ caller, query }) => getInsights(caller, query) });
