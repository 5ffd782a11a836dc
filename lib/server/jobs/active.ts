import type { Prisma } from '../generated/client';

export const ACTIVE = { state: { in: ['queued', 'running'] } } satisfies Prisma.JobWhereInput;

export const isActive = ({ state }: { state: string }) => state === 'queued' || state === 'running';
