import type { Runner } from '@/lib/contracts/team-runners';

/** It is running, whether or not it takes jobs. */
export const isConnected = ({ online, diskFull }: Runner) => online || diskFull;
