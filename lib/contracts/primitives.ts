import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';

export const Id = z.uuid();
export const IssueKey = z.string().regex(/^[a-z][a-z\d]{0,20}-\d{1,10}$/i);
export const Sha = z.string().regex(/^(?:[0-9a-f]{40}|[0-9a-f]{64})$/);
export const Timestamp = z.iso.datetime();

export const text = (max: number) => z.string().max(max, `is longer than the limit of ${max} characters`);
export const requiredText = (max: number) => text(max).refine((value) => value.trim() !== '', 'must not be empty');
export const line = (max: number) => text(max).trim().min(1, 'must not be empty');

export const checked = (shape: z.ZodString, problemOf: (value: string) => string | null) =>
  shape.superRefine((value, context) => {
    const message = problemOf(value);
    if (message) context.addIssue({ code: 'custom', message });
  });

/** An object that is a component of the OpenAPI document, under this name. */
export const component = <Shape extends z.ZodRawShape>(id: string, shape: Shape) => z.object(shape).meta({ id });

export const Prose = text(LIMITS.text);
export const Command = text(LIMITS.command);
export const Patch = requiredText(LIMITS.patch);

export const Search = z.object({ q: z.string().max(500).optional() });

export const PageQuery = z.object({
  limit: z.coerce.number().int().min(1).max(200).default(50),
  cursor: z.string().max(200).optional(),
});

export const page = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), nextCursor: z.string().nullable() });

export const list = <Item extends z.ZodType>(item: Item) => z.object({ items: z.array(item) });

export const ById = z.object({ id: Id });
export const After = z.object({ after: z.coerce.number().int().nonnegative().default(0) });

export const Created = z.object({ id: Id });
export const Done = z.object({ ok: z.literal(true) });

export const RunnerLabels = z
  .array(z.string().regex(/^[a-z\d][a-z\d._-]{0,39}$/, 'must be lower-case words of letters, digits, dots and dashes'))
  .max(20, 'must be at most 20');
