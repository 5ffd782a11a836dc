import { existsSync } from 'node:fs';
import { api } from '@/lib/contracts/api';
import { EXIT, Failure } from '../failure';
import { findCheckout } from '../local/checkout';
import { fileOf, findIssue, listIssues, readProse, reportOf, type IssueFolder } from '../local/issue-folder';
import { runnableReproducer } from '../local/read-reproducer';
import { answer, table } from '../output';
import { openServer, serverCommand, type Server, type ServerOptions } from '../remote/connection';
import { findProject, projectOption } from '../remote/find-project';
import { linkTo } from '../remote/issues';

interface Options extends ServerOptions {
  project?: string;
  start: boolean;
}

async function importIssue({ call }: Server, id: string, issue: IssueFolder, start: boolean) {
  const { source, summary } = await readProse(issue);
  const reproducer = existsSync(fileOf(issue, 'reproducer')) ? await runnableReproducer(issue) : undefined;
  // rp leaves such a folder when its agent fails.
  if (!source && !summary && !reproducer) throw new Failure('usage', 'It has no report and no reproducer.');
  const { title, description } = await reportOf(issue);
  const body = { slug: issue.slug, source: source ?? '', title, description, reproducer, start };
  return call(api.importRpIssue, { params: { id }, body });
}

async function importIssues(names: string[], options: Options): Promise<void> {
  const checkout = await findCheckout();
  const all = listIssues(checkout);
  const issues =
    names.length > 0
      ? names.map((name) => findIssue(checkout, name))
      : all.length > 0
        ? all
        : [findIssue(checkout, undefined)];
  const server = openServer(options);
  const project = await findProject(server, options.project);

  const items = [];
  for (const issue of issues) {
    // One issue that cannot be read holds up no other.
    const outcome = await importIssue(server, project.id, issue, options.start).catch((error: unknown) => {
      if (error instanceof Failure && error.kind === 'usage') return { problem: error.message };
      throw error;
    });
    items.push({ issue: issue.slug, ...outcome });
  }
  const rows = items.map((item) =>
    'problem' in item
      ? [item.issue, 'not imported', item.problem]
      : [item.issue, item.isNew ? 'imported' : 'already there', linkTo(server, item)],
  );
  answer(options, { items }, table(rows));
  if (items.some((item) => 'problem' in item)) process.exitCode = EXIT.no;
}

export const importCommand = () =>
  serverCommand('import')
    .description('bring this checkout’s .rp/issues to a server, each only once')
    .argument('[issues...]', 'their names in .rp/issues, if not all')
    .addOption(projectOption())
    .option('--no-start', 'leave them in triage')
    .action(importIssues);
