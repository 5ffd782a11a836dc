import { headers } from 'next/headers';
import type { Viewer } from '@/lib/contracts/team';
import { viewerOf } from './caller';
import { callerOfSession } from './session';

/** Who is signed in, for pages. */
export async function currentViewer(): Promise<Viewer | null> {
  const caller = await callerOfSession(await headers());
  return caller && viewerOf(caller);
}
