import type { z } from 'zod';
import type { Endpoint } from '@/lib/contracts/endpoint';
import { ApiError } from '@/lib/contracts/errors';
import { LIMITS } from '@/lib/domain/defaults';
import { storableText } from '@/lib/domain/text/storable-text';
import { checkProtocol } from '@/lib/server/runners/check-protocol';
import { readBody, readBytes } from './read-body';

const PUBLIC_BODY_LIMIT = 2 ** 20;
const PROBLEMS_SHOWN = 5;

const wording: z.core.$ZodErrorMap = (issue) => {
  if (issue.input === undefined) return 'is required';
  if (issue.code === 'invalid_type') return `must be of type ${issue.expected}`;
  if (issue.code === 'invalid_value') return `must be one of ${issue.values.join(', ')}`;
  return undefined;
};

/** A report, a script, a patch or its attachments, as against a name. */
const isOverlongContent = (issue: z.core.$ZodIssue) =>
  issue.code === 'too_big' &&
  (issue.origin === 'string' ? issue.maximum >= LIMITS.command : issue.path.at(-1) === 'attachments');

function validated(shape: z.ZodType, value: unknown): unknown {
  const result = shape.safeParse(value, { error: wording });
  if (result.success) return result.data;
  const problems = result.error.issues.slice(0, PROBLEMS_SHOWN).map(({ path, message }) => {
    const field = path.join('.') || 'The body';
    return `${field}${/^[A-Z]/.test(message) ? ':' : ''} ${message}.`;
  });
  throw new ApiError(result.error.issues.some(isOverlongContent) ? 'too_large' : 'invalid', problems.join(' '));
}

export async function parseRequest(endpoint: Endpoint, request: Request, pathParams: Record<string, string>) {
  const params = endpoint.params?.safeParse(pathParams);
  if (params?.error) throw new ApiError('not_found', 'There is nothing at this address.');
  const search = [...new URL(request.url).searchParams].filter(([, value]) => value !== '');
  const query = Object.fromEntries(search.map(([name, value]) => [name, storableText(value)]));
  const limit = endpoint.permission === 'public' ? PUBLIC_BODY_LIMIT : LIMITS.request;
  const body = endpoint.body && (await readBody(request, limit));
  if (endpoint.permission === 'run') checkProtocol(body);
  return {
    params: params?.data,
    query: endpoint.query && validated(endpoint.query, query),
    body: endpoint.body && validated(endpoint.body, body),
    ...(endpoint.upload && { bytes: await readBytes(request, endpoint.upload.limit), headers: request.headers }),
  };
}
