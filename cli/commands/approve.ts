import { api } from '@/lib/contracts/api';
import { EXIT } from '../failure';
import { answer, oneLine } from '../output';
import { openServer, serverCommand, type ServerOptions } from '../remote/connection';
import { describeOption } from '../remote/describe-issue';
import { waitFor } from '../remote/follow';
import { chooseOption, getIssue, ISSUE_ARGUMENT, OPTION_ARGUMENT } from '../remote/issues';

async function approve(name: string, which: string | undefined, options: ServerOptions & { wait?: boolean }) {
  const server = openServer(options);
  const before = await getIssue(server, name);
  const option = chooseOption(before, which, ({ approvable }) => approvable, 'that can be approved');
  const approved = await server.call(api.approve, { params: { id: before.id }, body: { optionId: option.id } });
  const issue = options.wait ? await waitFor(server, approved) : approved;

  const { key, fix, nextStep } = issue;
  const then = fix
    ? `Pushed ${fix.commit.slice(0, 12)} to ${fix.branch}.`
    : `${nextStep.headline} ${nextStep.detail ?? ''}`;
  answer(options, issue, `${describeOption(before, option)}\n\n${oneLine(`Approved for ${key}. ${then}`)}`);
  if (options.wait && !fix) process.exitCode = EXIT.no;
}

export const approveCommand = () =>
  serverCommand('approve')
    .description('approve an option whose proof has passed, so that its branch is pushed')
    .argument(...ISSUE_ARGUMENT)
    .argument(...OPTION_ARGUMENT)
    .option('-w, --wait', 'wait for the push; exits 0 only if it was made')
    .action(approve);
