/** The routes between a server and a checkout: a proof goes out as one file, and rp's issues come in. */
import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import type { Endpoint } from './endpoint';
import { ById, Id, line, Prose, text } from './primitives';

export const RpIssue = z.object({
  slug: line(255).describe('The name of its folder in `.rp/issues`.'),
  source: Prose.describe('What it was made from: a text, or an issue’s number or URL.'),
  title: line(LIMITS.title),
  description: Prose,
  reproducer: text(LIMITS.reproducer).optional(),
  start: z.boolean().default(true),
});
export type RpIssue = z.infer<typeof RpIssue>;

export const bundleApi = {
  getBundle: {
    method: 'GET',
    path: '/api/v1/issues/{id}/options/{optionId}/bundle',
    summary: 'A passed proof as one file, which `inquest verify` replays',
    permission: 'read',
    params: ById.extend({ optionId: Id }),
    reply: 'application/json',
  },
  importRpIssue: {
    method: 'POST',
    path: '/api/v1/projects/{id}/rp-issues',
    summary: 'File an issue from a checkout’s `.rp/issues`, unless it has been filed',
    permission: 'report',
    params: ById,
    body: RpIssue,
    reply: z.object({ id: Id, key: z.string(), isNew: z.boolean() }),
  },
} as const satisfies Record<string, Endpoint>;
