import type { RpIssue } from '@/lib/contracts/import';
import { RP_ISSUES } from '@/lib/domain/integrations/rp-issue';
import type { Caller } from '@/lib/server/identity/caller';
import { fileFromSource } from '@/lib/server/issues/intake/file-from-source';
import { sha256 } from '@/lib/server/platform/crypto';
import { db } from '@/lib/server/platform/db';

/** A number names one issue. A slug is only the start of a report, which two reports may share. */
const keyOf = (slug: string, source: string) =>
  /^\d+$/.test(slug) ? slug : `${slug}:${sha256(source.replace(/\s+/g, ' ').trim()).slice(0, 12)}`;

export function importRpIssue(caller: Caller, projectId: string, { slug, source, ...report }: RpIssue) {
  const url = /^https?:\/\/[^\s@]{1,2000}$/.exec(source.trim())?.[0];
  return db().$transaction(async (tx) => {
    const origin = { kind: 'rp', key: keyOf(slug, source), label: `${RP_ISSUES}/${slug}`, url } as const;
    const { issueId: id, isNew } = await fileFromSource(tx, caller, origin, { ...report, projectId });
    const { key } = await tx.issue.findUniqueOrThrow({ where: { id }, select: { key: true } });
    return { id, key, isNew };
  });
}
