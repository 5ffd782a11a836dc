/** What is shown of an attachment. Apart from the readers, which the browser has no need of. */
import { z } from 'zod';

export const FailedRequest = z.object({
  method: z.string(),
  url: z.string(),
  status: z.number().describe('0 if no response came.'),
  reason: z.string(),
  durationMs: z.number(),
  sent: z.string(),
  received: z.string(),
});
export type FailedRequest = z.infer<typeof FailedRequest>;

export const HarView = z.object({
  kind: z.literal('har'),
  requests: z.number().int(),
  failed: z.number().int(),
  failures: z.array(FailedRequest).describe('The first of them, the server’s own errors before the rest.'),
});
export type HarView = z.infer<typeof HarView>;

const SpanName = z.object({ name: z.string(), service: z.string() });

export const TraceView = z.object({
  kind: z.literal('trace'),
  spans: z.number().int(),
  traces: z.number().int(),
  firstFailure: SpanName.extend({
    traceId: z.string(),
    message: z.string(),
    stack: z.string(),
    path: z.array(SpanName).describe('The spans that led to it, outermost first.'),
  }).nullable(),
  breaks: z.array(z.string()).describe('Where context broke, those that bear on the failure first.'),
  waterfall: z
    .array(
      SpanName.extend({
        depth: z.number().int(),
        startMs: z.number(),
        durationMs: z.number(),
        state: z.enum(['ok', 'failed', 'first']),
        afterBreak: z.boolean(),
      }),
    )
    .describe('The request that failed, or else the first one.'),
});
export type TraceView = z.infer<typeof TraceView>;

export const AttachmentView = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('image'), type: z.string() }),
  z.object({ kind: z.literal('log'), text: z.string(), cut: z.boolean().describe('Part of its middle is left out.') }),
  HarView,
  TraceView,
  z.object({ kind: z.literal('unreadable'), problem: z.string() }),
]);
export type AttachmentView = z.infer<typeof AttachmentView>;
