import { z } from 'zod';
import { storableText } from '@/lib/domain/text/storable-text';
import { LIMITS } from '@/lib/domain/defaults';
import {
  githubApiOf,
  issueLabel,
  locateIssue,
  locateRepository,
  webUrl,
  type ForgeIssue,
} from '@/lib/domain/integrations/forge-address';
import { errorMessage } from '../bootstrap/messages.js';
import { Failure } from '../failure';
import { shortened } from '../report-input';
import type { Checkout } from './checkout';
import { askGit } from './git';

const REQUEST_TIMEOUT_MS = 30_000;
const TOKEN = 'INQUEST_FORGE_TOKEN';

const Text = z.string().nullish();
const Fetched = z.object({ title: z.string(), body: Text, description: Text, pull_request: z.unknown().optional() });
const Comments = z.array(z.object({ body: Text, system: z.boolean().optional() }));

/** The number is a pull request's, which tells the fix and not the bug. */
export class NotAReport extends Failure {}

function routesOf({ kind, baseUrl, repository, number }: ForgeIssue) {
  if (kind === 'gitlab') {
    const issue = `${baseUrl}/api/v4/projects/${encodeURIComponent(repository)}/issues/${number}`;
    return { issue, comments: `${issue}/notes?sort=asc&per_page=100` };
  }
  const root = kind === 'gitea' ? `${baseUrl}/api/v1` : githubApiOf(baseUrl);
  const issue = `${root}/repos/${repository}/issues/${number}`;
  return { issue, comments: `${issue}/comments?per_page=100` };
}

/** The reply, or why there is none. */
async function ask<T>(url: string, shape: z.ZodType<T>): Promise<{ reply: T } | { problem: string }> {
  const token = process.env[TOKEN]?.trim();
  try {
    const response = await fetch(url, {
      headers: { accept: 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
      signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    });
    if (!response.ok) return { problem: `it answered ${response.status}` };
    const { data } = shape.safeParse(await response.json());
    return data ? { reply: data } : { problem: 'its answer is no issue' };
  } catch (error) {
    return { problem: errorMessage((error as Error).cause ?? error).replaceAll(token ?? '\0', '') };
  }
}

/** A bare number is an issue of the repository that `origin` names. */
async function candidatesFor({ top }: Checkout, source: string): Promise<ForgeIssue[]> {
  const number = /^#?(\d+)$/.exec(source)?.[1];
  if (!number) return locateIssue(source);
  const origin = locateRepository((await askGit(top, ['remote', 'get-url', 'origin'])) ?? '');
  if (!origin) throw new Failure('usage', `No remote "origin" on a forge says where issue ${number} is. Give its URL.`);
  const page = `${origin.baseUrl}/${origin.repository}`;
  return [...locateIssue(`${page}/issues/${number}`), ...locateIssue(`${page}/-/issues/${number}`)];
}

/** The issue that a URL or a number names, with its first hundred comments unless it is wanted `asFiled`. Null for any other text. */
export async function readForgeIssue(checkout: Checkout, source: string, { asFiled = false } = {}) {
  if (/\s/.test(source)) return null;
  const candidates = await candidatesFor(checkout, source);
  const [likeliest] = candidates;
  if (!likeliest && webUrl(source))
    throw new Failure('usage', 'That is not the URL of a GitHub, GitLab or Gitea issue.');
  if (!likeliest) return null;

  const problems = new Set<string>();
  for (const routes of candidates.map(routesOf)) {
    const issue = await ask(routes.issue, Fetched);
    if ('problem' in issue) {
      problems.add(issue.problem);
      continue;
    }
    if (asFiled && issue.reply.pull_request)
      throw new NotAReport('usage', `${issueLabel(likeliest)} is a pull request, and no report.`);
    // GitLab shows a public issue to anyone, but its comments only to those with a token.
    const comments = asFiled ? { reply: [] } : await ask(routes.comments, Comments);
    const said = 'reply' in comments ? comments.reply.filter(({ system }) => !system).map(({ body }) => body) : [];
    const { title, body, description } = issue.reply;
    const text = [body ?? description, ...said].filter(Boolean).join('\n\n').replace(/\r\n?/g, '\n');
    return { title: shortened(title, LIMITS.title), description: storableText(text.slice(0, LIMITS.text - 1)) };
  }
  throw new Failure(
    'unavailable',
    `${issueLabel(likeliest)} could not be read from ${likeliest.baseUrl}: ${[...problems].join('; ')}. For a private one, set ${TOKEN}.`,
  );
}
