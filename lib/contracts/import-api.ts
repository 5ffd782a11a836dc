import type { Endpoint } from './endpoint';

export const importApi = {} as const satisfies Record<string, Endpoint>;
