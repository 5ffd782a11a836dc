import type { SearchKind } from '@/lib/domain/issues/search';
import type { Prisma } from '@/lib/server/generated/client';
import { escapeLike } from '@/lib/server/platform/db';
import { readWords } from './read-words';

/** The `q` of a list: the issues that hold every word, in their report or else in their incident or solution. */
export async function matching(
  teamId: string,
  q: string | undefined,
  kind: SearchKind = 'issue',
): Promise<Prisma.IssueWhereInput> {
  const words = await readWords(teamId, q);
  return {
    AND: words.map(({ spellings }) => ({
      searchEntries: {
        some: {
          kind: { in: ['issue', kind] },
          OR: spellings.map((spelling) => ({ text: { contains: escapeLike(spelling) } })),
        },
      },
    })),
  };
}
