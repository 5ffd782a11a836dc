import type { BacklogPreview, BacklogQuery, BacklogResult } from '@/lib/contracts/import';
import type { Entry } from '@/lib/domain/integrations/backlog/entry';
import { readBacklog, type Backlog } from '@/lib/domain/integrations/backlog/read-backlog';
import { oneLine, shorten } from '@/lib/domain/text/clip';
import { gateProblem } from '@/lib/domain/issues/intake-gate';
import type { Caller } from '@/lib/server/identity/caller';
import { sha256 } from '@/lib/server/platform/crypto';
import { db, type Tx } from '@/lib/server/platform/db';
import { projectNamed, readUpload } from './receive';

export interface Planned extends Entry {
  key: string;
  gateProblem: string | null;
}

const SHOWN = { notes: 50, rows: 5, description: 200 };

/** An issue that came from a forge is the same one as that forge's export has. */
export async function notYetFiled(tx: Tx, projectId: string, entries: Planned[]): Promise<Planned[]> {
  const sources = await tx.source.findMany({
    where: {
      projectId,
      OR: [
        { kind: 'backlog', key: { in: entries.map(({ key }) => key) } },
        { kind: { in: ['github', 'gitlab', 'gitea'] }, url: { in: entries.flatMap(({ url }) => url ?? []) } },
      ],
    },
    select: { kind: true, key: true, url: true },
  });
  const known = new Set(sources.map(({ kind, key, url }) => (kind === 'backlog' ? key : url)));
  return entries.filter(({ key, url }) => !known.has(key) && !known.has(url));
}

export async function planBacklog(caller: Caller, { project: name, ...choices }: BacklogQuery, bytes: Uint8Array) {
  const project = await projectNamed(caller, name);
  const backlog = readUpload(bytes, (text) => readBacklog(text, choices, new Date()));
  const entries = backlog.entries.map((entry) => ({
    ...entry,
    key: sha256(entry.identity),
    gateProblem: gateProblem(entry.report, false),
  }));
  return { project, backlog, fresh: await notYetFiled(db(), project.id, entries) };
}

export function resultOf({ entries, closed, skipped }: Backlog, fresh: Planned[]): BacklogResult {
  const notes = [...skipped, ...fresh.flatMap(({ row, warnings }) => warnings.map((text) => ({ row, text })))];
  return {
    ...{ new: fresh.length, known: entries.length - fresh.length, closed, skipped: skipped.length },
    vague: fresh.filter((entry) => entry.gateProblem).length,
    notes: notes.slice(0, SHOWN.notes),
    moreNotes: Math.max(0, notes.length - SHOWN.notes),
  };
}

export async function previewBacklog(caller: Caller, query: BacklogQuery, bytes: Uint8Array): Promise<BacklogPreview> {
  const { backlog, fresh } = await planBacklog(caller, query, bytes);
  const { format, headings, mapping, asksDateOrder, problem } = backlog;
  const sample = fresh.slice(0, SHOWN.rows).map(({ row, id, report, severity, labels, createdAt }) => ({
    ...{ row, id, title: report.title, severity, labels },
    description: shorten(oneLine(report.description), SHOWN.description),
    createdAt: createdAt?.toISOString() ?? null,
  }));
  return { ...resultOf(backlog, fresh), format, headings, mapping, asksDateOrder, problem, sample };
}
