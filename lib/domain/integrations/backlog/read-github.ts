/** Issues as GitHub's REST API gives them, page by page or from a search, or as `gh issue list --json` does. */
import { z } from 'zod';
import { jsonValues } from '@/lib/domain/text/json-values';
import { Unreadable } from '@/lib/domain/text/unreadable';
import { BACKLOG_LIMITS, TOO_MANY_ROWS, type Row, type Table } from './table';

const maybe = <Shape extends z.ZodType>(shape: Shape) => shape.optional().catch(undefined);
const Text = maybe(z.string());
const User = maybe(z.object({ login: z.string() }));

const Issue = z.object({
  title: z.string(),
  number: maybe(z.number()),
  ...{ body: Text, state: Text, url: Text, html_url: Text, created_at: Text, createdAt: Text },
  user: User,
  author: User,
  assignees: maybe(z.array(User)),
  labels: maybe(z.array(z.union([z.string(), z.object({ name: z.string() }).transform(({ name }) => name)]))),
  // The REST API gives only their number.
  comments: maybe(z.array(z.object({ author: User, body: z.string() }))),
  pull_request: z.unknown().optional(),
});

const Search = z.object({ items: z.array(z.unknown()) });
const Refusal = z.object({ message: z.string(), documentation_url: z.string() });

function cellsOf(issue: z.infer<typeof Issue>): Record<string, (string | undefined)[] | undefined> {
  const url = (issue.html_url ?? issue.url)?.replace('//api.github.com/repos/', '//github.com/');
  const [, repository, number = issue.number] = /([^/]{1,100}\/[^/]{1,100})\/issues\/(\d+)$/.exec(url ?? '') ?? [];
  return {
    number: [number === undefined ? undefined : `${repository ?? ''}#${number}`],
    title: [issue.title],
    body: [issue.body],
    state: [issue.state],
    labels: issue.labels,
    author: [(issue.user ?? issue.author)?.login],
    assignee: [issue.assignees?.[0]?.login],
    created: [issue.created_at ?? issue.createdAt],
    url: [url],
    comments: issue.comments?.map(({ author, body }) => (author ? `${author.login}: ${body}` : body)),
  };
}

function toRow(item: unknown, index: number): Row {
  const issue = Issue.safeParse(item).data;
  const cells = Object.entries(issue ? cellsOf(issue) : {})
    .map(([heading, values = []]) => {
      const filled = values.flatMap((value) => value?.replace(/\r\n?/g, '\n').trim() || []);
      return [heading, filled] as const;
    })
    .filter(([, values]) => values.length > 0);
  const isPull = Boolean(issue?.pull_request) || /\/pull\/\d+$/.test(issue?.url ?? '');
  return { number: index + 1, cells: new Map(cells), problem: isPull ? 'It is a pull request.' : undefined };
}

export function readGitHub(text: string): Table {
  const values = jsonValues(text).flat(2);
  const refusal = Refusal.safeParse(values[0]).data;
  if (refusal) throw new Unreadable(`This is GitHub’s refusal, and not a list of issues: ${refusal.message}`);
  const items = values.flatMap((value) => Search.safeParse(value).data?.items ?? [value]);
  if (items.length > BACKLOG_LIMITS.rows) throw new Unreadable(TOO_MANY_ROWS);
  const rows = items.map(toRow);
  if (rows.length > 0 && !rows.some(({ cells }) => cells.has('title'))) {
    throw new Unreadable(
      'This JSON holds no GitHub issue with a title. With gh, name the fields: --json number,title,body,url',
    );
  }
  return { format: 'github', headings: [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))], rows };
}
