import { importApi } from '@/lib/contracts/import-api';
import { routesOf } from './route';

export const importRoutes = routesOf(importApi, {});
