import type { Endpoint } from './endpoint';

export const bundleApi = {} as const satisfies Record<string, Endpoint>;
