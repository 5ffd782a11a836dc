import { answer } from '../output';
import { openServer, serverCommand, type ServerOptions } from '../remote/connection';
import { describeIssue } from '../remote/describe-issue';
import { waitFor } from '../remote/follow';
import { getIssue, ISSUE_ARGUMENT } from '../remote/issues';

async function show(name: string, options: ServerOptions & { diff?: boolean; wait?: boolean }): Promise<void> {
  const server = openServer(options);
  const now = await getIssue(server, name);
  const issue = options.wait ? await waitFor(server, now) : now;
  answer(options, issue, describeIssue(server, issue, options.diff));
}

export const showCommand = () =>
  serverCommand('show')
    .description('print an issue with its cause, its options and their proofs')
    .argument(...ISSUE_ARGUMENT)
    .option('--diff', 'print each option’s patch too')
    .option('-w, --wait', 'first wait until the runners are done with it')
    .action(show);
