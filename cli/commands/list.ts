import { Option } from 'commander';
import { api } from '@/lib/contracts/api';
import type { Issue } from '@/lib/contracts/issue';
import { STATUSES, type Status } from '@/lib/domain/vocabulary';
import { positiveNumber } from '../options';
import { note, oneLine, print, printJson, table } from '../output';
import { openServer, serverCommand, type ServerOptions } from '../remote/connection';
import { findProject, projectOption } from '../remote/find-project';
import { inWords } from '../remote/issues';

const MAX_PAGE_SIZE = 200;

interface Options extends ServerOptions {
  project?: string;
  status?: Status;
  limit: number;
}

/** The status reads "investigating" also while nothing can happen. */
function noteWaits(issues: Issue[]): void {
  for (const reason of new Set(issues.flatMap(({ nextStep }) => nextStep.noRunner ?? []))) {
    const keys = issues.filter(({ nextStep }) => nextStep.noRunner === reason).map(({ key }) => key);
    note(oneLine(`Waiting for a runner: ${keys.join(', ')}. ${reason}`));
  }
}

async function list(words: string[], options: Options): Promise<void> {
  const server = openServer(options);
  const projectId = options.project ? (await findProject(server, options.project)).id : undefined;
  const filter = { q: words.join(' '), status: options.status, projectId };
  const items: Issue[] = [];
  let cursor: string | undefined;
  do {
    const limit = Math.min(MAX_PAGE_SIZE, options.limit - items.length);
    const page = await server.call(api.listIssues, { query: { ...filter, limit, cursor } });
    items.push(...page.items);
    cursor = page.nextCursor ?? undefined;
  } while (cursor && items.length < options.limit);

  if (options.json) return printJson({ items, more: cursor !== undefined });
  if (items.length === 0) return note('No issue matches.');
  const rows = items.map(({ key, status, severity, title }) => [key, inWords(status), severity, title]);
  print(table([['KEY', 'STATUS', 'SEVERITY', 'TITLE'], ...rows]));
  noteWaits(items);
  if (cursor) note('There are more: raise --limit.');
}

export const listCommand = () =>
  serverCommand('list')
    .description('list issues, newest first')
    .argument('[words...]', 'to search for')
    .addOption(projectOption())
    .addOption(new Option('-s, --status <status>', 'only those with this status').choices(STATUSES))
    .option('-n, --limit <count>', 'at most so many', positiveNumber, 30)
    .action(list);
