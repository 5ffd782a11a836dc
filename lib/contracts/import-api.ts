/** The routes of what arrives or leaves as a file, and that of MCP. */
import { z } from 'zod';
import { AttachmentView } from '@/lib/domain/issues/attachments/shapes';
import { LIMITS } from '@/lib/domain/defaults';
import { get, post } from './endpoint';
import { BacklogPreview, BacklogQuery, BacklogResult, CiQuery, CiResult, RpIssue } from './import';
import { ById, Id } from './primitives';

const upload = { limit: LIMITS.request };

export const importApi = {
  importCiResults: post(
    'report',
    '/api/v1/imports/ci',
    'File an issue for each failing test in JUnit XML, TAP or a log',
    { query: CiQuery, upload, reply: CiResult },
  ),
  previewBacklog: post(
    'report',
    '/api/v1/imports/backlog/preview',
    'What importing a CSV file or GitHub’s JSON would do',
    { query: BacklogQuery, upload, reply: BacklogPreview },
  ),
  importBacklog: post('report', '/api/v1/imports/backlog', 'Import the issues of a CSV file or GitHub’s JSON', {
    query: BacklogQuery,
    upload,
    reply: BacklogResult,
  }),
  getBundle: get(
    'read',
    '/api/v1/issues/{id}/options/{optionId}/bundle',
    'A passed proof as one file, which `inquest verify` replays',
    { params: ById.extend({ optionId: Id }), reply: 'application/json' },
  ),
  importRpIssue: post(
    'report',
    '/api/v1/projects/{id}/rp-issues',
    'File an issue from a checkout’s `.rp/issues`, unless it has been filed',
    { body: RpIssue, reply: z.object({ id: Id, key: z.string(), isNew: z.boolean() }) },
  ),
  viewAttachment: get(
    'read',
    '/api/v1/attachments/{id}/view',
    'What an attachment shows: a log’s text, a HAR file’s failures, a trace’s first failing span',
    { reply: AttachmentView },
  ),
  getAttachedImage: get(
    'read',
    '/api/v1/attachments/{id}/image',
    'An attachment that is a PNG, JPEG, GIF, WebP or AVIF picture',
    { reply: 'image/*' },
  ),
  mcp: post(
    'read',
    '/api/v1/mcp',
    'The Model Context Protocol, over Streamable HTTP. Each tool takes the permission of its route',
    { upload, reply: 'application/json' },
  ),
};
