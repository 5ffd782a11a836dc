/** A report as data. Its page and its Markdown are both set from this. */
import { z } from 'zod';
import { component, Id } from './primitives';

export const REPORT_KINDS = ['debug', 'investigation', 'incident', 'pull-request', 'decision', 'trail'] as const;
export type ReportKind = (typeof REPORT_KINDS)[number];

const Text = z.string().describe('Plain text, in which `backticks` enclose code.');

export const Block = z.discriminatedUnion('type', [
  z.object({ type: z.literal('text'), text: Text }),
  z.object({ type: z.literal('warning'), text: Text }),
  z.object({ type: z.literal('facts'), facts: z.array(z.object({ name: Text, value: Text })) }),
  z.object({
    type: z.literal('list'),
    ordered: z.boolean(),
    items: z.array(z.object({ label: Text.nullable(), text: Text })),
  }),
  z.object({ type: z.literal('checklist'), items: z.array(z.object({ done: z.boolean(), text: Text })) }),
  z.object({ type: z.literal('code'), language: z.enum(['text', 'sh', 'diff']), code: z.string() }),
  z.object({ type: z.literal('quote'), markdown: z.string().describe('With no heading, HTML or image.') }),
]);
export type Block = z.infer<typeof Block>;

export const Subsection = z.object({ title: Text, blocks: z.array(Block) });
export type Subsection = z.infer<typeof Subsection>;

export const ReportSection = Subsection.extend({
  subsections: z.array(Subsection),
  missing: z.string().nullable().describe('Set if the section is empty: what nobody has found or written.'),
});
export type ReportSection = z.infer<typeof ReportSection>;

export const ReportDocument = component('Report', {
  kind: z.enum(REPORT_KINDS),
  issueId: Id,
  issueKey: z.string(),
  title: Text,
  warnings: z.array(Text).describe('What limits all that follows, such as forensic mode.'),
  sections: z.array(ReportSection),
});
export type ReportDocument = z.infer<typeof ReportDocument>;
