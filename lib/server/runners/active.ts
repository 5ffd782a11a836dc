import { BACKGROUND_CHECKS } from '@/lib/domain/vocabulary';
import type { Prisma } from '../generated/client';

export const ACTIVE = { state: { in: ['queued', 'running'] } } satisfies Prisma.JobWhereInput;

export const isBackgroundCheck = ({ kind }: { kind: string }) => BACKGROUND_CHECKS.some((check) => check === kind);

export const isActive = ({ state }: { state: string }) => state === 'queued' || state === 'running';
