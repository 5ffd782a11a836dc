import { ApiError } from '@/lib/contracts/errors';
import type { ServerSettings } from '@/lib/contracts/team-people';
import { db, type Tx } from '@/lib/server/platform/db';
import { setting } from '@/lib/server/platform/environment';
import type { Caller } from '../caller';

const select = { openSignUp: true, shareRunners: true };

export const serverSettings = async (tx: Tx = db()): Promise<ServerSettings> =>
  (await tx.server.findFirst({ select })) ?? { openSignUp: false, shareRunners: false };

/** The address is stored for `inquest reset-password`, which may be run without the start's environment. */
export async function noteServerAddress(): Promise<void> {
  const url = setting('AUTH_URL');
  await db().server.upsert({ where: { only: true }, create: { only: true, url }, update: { url } });
}

function admitOperator({ operator }: Caller): void {
  if (!operator) throw new ApiError('forbidden', 'The server’s settings belong to the operator’s own team.');
}

export function getServer(caller: Caller): Promise<ServerSettings> {
  admitOperator(caller);
  return serverSettings();
}

export function changeServer(caller: Caller, data: Partial<ServerSettings>): Promise<ServerSettings> {
  admitOperator(caller);
  return db().server.update({ where: { only: true }, data, select });
}
