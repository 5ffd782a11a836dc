import { integrationApi } from '@/lib/contracts/integration-api';
import { routesOf } from './route';

export const integrationRoutes = routesOf(integrationApi, {});
