import { announce } from '../platform/bus';
import type { Tx } from '../platform/db';

/** Has every open stream of a team check again who is listening, and every page who its viewer is. */
export const announceAccess = (tx: Tx, teamId: string) => announce(tx, teamId, { topic: 'member', id: teamId });
