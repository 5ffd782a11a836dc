import { z } from 'zod';
import { SEARCH_KINDS } from '@/lib/domain/issues/search';
import { STATUSES } from '@/lib/domain/vocabulary';
import { Id, page, PageQuery, Search } from './primitives';

const Pieces = z.array(z.object({ text: z.string(), hit: z.boolean() }));

export const SearchQuery = Search.extend({ kind: z.enum(SEARCH_KINDS).optional(), ...PageQuery.shape });
export type SearchQuery = z.infer<typeof SearchQuery>;

export const SearchHit = z.object({
  kind: z.enum(SEARCH_KINDS),
  id: Id.describe('That of the issue, incident or solution.'),
  issueId: Id,
  issueKey: z.string(),
  status: z.enum(STATUSES).describe('That of the issue.'),
  projectName: z.string(),
  title: Pieces,
  source: z.string().describe('The part that the snippet is from.'),
  snippet: Pieces,
});
export type SearchHit = z.infer<typeof SearchHit>;

export const SearchResults = page(SearchHit).extend({
  corrections: z.array(z.object({ typed: z.string(), taken: z.array(z.string()) })),
});
export type SearchResults = z.infer<typeof SearchResults>;
