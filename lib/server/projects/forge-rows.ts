import { FORGE_KINDS } from '@/lib/domain/integrations/kinds';
import type { Prisma } from '../generated/client';

export const FORGE_ROWS = { kind: { in: [...FORGE_KINDS] } } satisfies Prisma.IntegrationWhereInput;
export const LIVE_FORGES = { ...FORGE_ROWS, enabled: true } satisfies Prisma.IntegrationWhereInput;
