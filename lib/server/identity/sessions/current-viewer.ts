import { headers } from 'next/headers';
import { Id } from '@/lib/contracts/primitives';
import { PAGE_HEADER, type Viewer } from '@/lib/contracts/team';
import { db } from '@/lib/server/platform/db';
import { viewerOf } from '../caller';
import { callerIn, personOfSession, type Person } from './session';

/** Who is signed in, for pages. */
export const currentPerson = async () => personOfSession(await headers());

/** A link opens in the team that it names, or that owns what it shows, if that is one of this person's. */
async function teamOfPage({ memberships }: Person, page: URL | null): Promise<string | null> {
  if (!page || memberships.length < 2) return null;
  const own = memberships.map(({ teamId }) => teamId);
  const named = own.find((teamId) => teamId === page.searchParams.get('team'));
  const id = Id.safeParse(page.pathname.split('/')[2]).data;
  if (named || !id) return named ?? null;
  const where = { id, teamId: { in: own } };
  const select = { teamId: true };
  const owned = page.pathname.startsWith('/projects/')
    ? await db().project.findFirst({ where, select })
    : await db().issue.findFirst({
        where: { teamId: where.teamId, OR: [{ id }, { incident: { id } }, { solution: { id } }, { batchId: id }] },
        select,
      });
  return owned?.teamId ?? null;
}

/** Null for someone who is in no team. */
export async function viewerFor(person: Person): Promise<Viewer | null> {
  const request = await headers();
  const page = URL.parse(request.get(PAGE_HEADER) ?? '', 'http://inquest.invalid');
  const caller = callerIn(person, request, await teamOfPage(person, page));
  return caller && viewerOf(caller);
}
