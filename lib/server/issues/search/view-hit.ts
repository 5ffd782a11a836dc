import type { SearchHit } from '@/lib/contracts/search';
import { excerpt, highlight, snippet, type SearchKind } from '@/lib/domain/issues/search';
import type { Prisma } from '@/lib/server/generated/client';

export const hitFields = {
  ...{ id: true, key: true, status: true, title: true, description: true, error: true },
  ...{ expected: true, actual: true, steps: true },
  project: { select: { name: true } },
  incident: { select: { id: true, rootCause: true } },
  solution: { select: { id: true, title: true, cause: true, approach: true, patch: true } },
} satisfies Prisma.IssueSelect;

type Row = Prisma.IssueGetPayload<{ select: typeof hitFields }>;

interface Texts {
  id: string;
  title: string;
  /** In the order in which a snippet is looked for. */
  parts: Record<string, string | null>;
}

function textsOf(kind: SearchKind, { id, title, incident, solution, ...report }: Row): Texts | null {
  switch (kind) {
    case 'issue': {
      const { description: Description, expected: Expected, actual: Actual, steps: Steps } = report;
      return { id, title, parts: { Description, Error: report.error, Expected, Actual, Steps } };
    }
    case 'incident':
      return incident && { id: incident.id, title, parts: { 'Root cause': incident.rootCause } };
    case 'solution':
      return (
        solution && {
          id: solution.id,
          title: solution.title,
          parts: { Cause: solution.cause, Approach: solution.approach, Issue: title, Patch: solution.patch },
        }
      );
  }
}

export function viewHit(kind: SearchKind, row: Row, spellings: string[]): SearchHit | null {
  const texts = textsOf(kind, row);
  if (!texts) return null;
  const parts = Object.entries(texts.parts).flatMap(([source, text]) => (text ? [{ source, text }] : []));
  const part = parts.find(({ text }) => snippet(text, spellings)) ?? parts[0] ?? { source: '', text: '' };
  return {
    ...{ kind, id: texts.id, issueId: row.id, issueKey: row.key, status: row.status, projectName: row.project.name },
    title: highlight(texts.title, spellings),
    source: part.source,
    snippet: snippet(part.text, spellings) ?? excerpt(part.text, spellings),
  };
}
