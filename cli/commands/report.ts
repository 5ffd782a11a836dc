import { Argument } from 'commander';
import { api } from '@/lib/contracts/api';
import { REPORT_KINDS, type ReportKind } from '@/lib/contracts/history-api';
import { print, printJson } from '../output';
import { openServer, serverCommand, type ServerOptions } from '../remote/connection';
import { getIssue, ISSUE_ARGUMENT } from '../remote/issues';

async function report(name: string, kind: ReportKind, options: ServerOptions): Promise<void> {
  const server = openServer(options);
  const params = { id: (await getIssue(server, name)).id, kind };
  if (options.json) printJson(await server.call(api.getReportDocument, { params }));
  else print((await server.call(api.getReport, { params })).trimEnd());
}

export const reportCommand = () =>
  serverCommand('report')
    .description('print one of an issue’s reports, as Markdown')
    .argument(...ISSUE_ARGUMENT)
    .addArgument(new Argument('[kind]').choices(REPORT_KINDS).default('debug'))
    .action(report);
