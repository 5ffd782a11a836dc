import { bundleApi } from '@/lib/contracts/bundle-api';
import { routesOf } from './route';

export const bundleRoutes = routesOf(bundleApi, {});
