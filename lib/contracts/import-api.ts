/** The routes of what arrives or leaves as a file, and that of MCP. */
import { z } from 'zod';
import { AttachmentView } from '@/lib/domain/issues/attachments/shapes';
import { LIMITS } from '@/lib/domain/defaults';
import type { Endpoint } from './endpoint';
import { BacklogPreview, BacklogQuery, BacklogResult, CiQuery, CiResult, RpIssue } from './import';
import { ById, Id } from './primitives';

const upload = { method: 'POST', permission: 'report', upload: { limit: LIMITS.request } } as const;
const read = { method: 'GET', permission: 'read', params: ById } as const;

export const importApi = {
  importCiResults: {
    ...upload,
    path: '/api/v1/imports/ci',
    summary: 'File an issue for each failing test in JUnit XML, TAP or a log',
    query: CiQuery,
    reply: CiResult,
  },
  previewBacklog: {
    ...upload,
    path: '/api/v1/imports/backlog/preview',
    summary: 'What importing a CSV file or GitHub’s JSON would do',
    query: BacklogQuery,
    reply: BacklogPreview,
  },
  importBacklog: {
    ...upload,
    path: '/api/v1/imports/backlog',
    summary: 'Import the issues of a CSV file or GitHub’s JSON',
    query: BacklogQuery,
    reply: BacklogResult,
  },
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
  viewAttachment: {
    ...read,
    path: '/api/v1/attachments/{id}/view',
    summary: 'What an attachment shows: a log’s text, a HAR file’s failures, a trace’s first failing span',
    reply: AttachmentView,
  },
  getAttachedImage: {
    ...read,
    path: '/api/v1/attachments/{id}/image',
    summary: 'An attachment that is a PNG, JPEG, GIF, WebP or AVIF picture',
    reply: 'image/*',
  },
  mcp: {
    ...upload,
    path: '/api/v1/mcp',
    summary: 'The Model Context Protocol, over Streamable HTTP. Each tool takes the permission of its route',
    permission: 'read',
    reply: 'application/json',
  },
} as const satisfies Record<string, Endpoint>;
