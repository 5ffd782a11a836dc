import type { Incident, IncidentFilter } from '@/lib/contracts/incident';
import { BYTE_ORDER_MARK, csvRow } from '@/lib/domain/text/csv';
import type { Caller } from '@/lib/server/identity/caller';
import { listIncidents } from './list-incidents';

const ROWS_AT_ONCE = 500;

/** The form that spreadsheets read as a time, which ISO 8601's "T" and "Z" prevent. */
const time = (at: string | null) => at && `${at.slice(0, 10)} ${at.slice(11, 19)}`;

const COLUMNS: Record<string, (incident: Incident) => string | number | null> = {
  Issue: ({ issueKey }) => issueKey,
  Project: ({ projectName }) => projectName,
  Title: ({ title }) => title,
  Status: ({ status }) => status,
  Severity: ({ severity }) => severity,
  Category: ({ category }) => category,
  'Root cause': ({ rootCause }) => rootCause,
  'Fix branch': ({ fixBranch }) => fixBranch,
  Regressions: ({ regressions }) => regressions,
  Postmortem: ({ postmortem }) => postmortem,
  'Open action items': ({ openActionItems }) => openActionItems,
  'Opened (UTC)': ({ openedAt }) => time(openedAt),
  'Resolved (UTC)': ({ resolvedAt }) => time(resolvedAt),
};

/** Each page is read when the one before it has been taken, so the size of the history does not matter. */
export function exportIncidents(caller: Caller, filter: IncidentFilter): ReadableStream<Uint8Array> {
  const cells = Object.values(COLUMNS);
  let cursor: string | undefined;
  return new ReadableStream<string>({
    start: (stream) => stream.enqueue(BYTE_ORDER_MARK + csvRow(Object.keys(COLUMNS))),
    async pull(stream) {
      const { items, nextCursor } = await listIncidents(caller, { ...filter, cursor, limit: ROWS_AT_ONCE });
      stream.enqueue(items.map((incident) => csvRow(cells.map((cell) => cell(incident)))).join(''));
      if (nextCursor) cursor = nextCursor;
      else stream.close();
    },
  }).pipeThrough(new TextEncoderStream());
}
