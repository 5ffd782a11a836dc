import type { Endpoint } from './endpoint';

export const integrationApi = {} as const satisfies Record<string, Endpoint>;
