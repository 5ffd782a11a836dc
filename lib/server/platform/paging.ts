import { ApiError } from '@/lib/contracts/errors';
import { Id } from '@/lib/contracts/primitives';

export interface PageRequest {
  limit: number;
  cursor?: string;
}

export const badCursor = () => new ApiError('invalid', 'cursor is not one that this API gave.');

/** Newest first. Ids are UUIDv7, which sort by time, so the last id of a page is the cursor. */
export function pageQuery({ limit, cursor }: PageRequest) {
  if (cursor && !Id.safeParse(cursor).success) throw badCursor();
  return { after: cursor ? { id: { lt: cursor } } : {}, window: { orderBy: { id: 'desc' as const }, take: limit + 1 } };
}

export function toPage<Row extends { id: string }, Item>(
  rows: Row[],
  { limit }: PageRequest,
  view: (row: Row) => Item,
) {
  const shown = rows.slice(0, limit);
  return { items: shown.map(view), nextCursor: rows.length > limit ? (shown.at(-1)?.id ?? null) : null };
}
