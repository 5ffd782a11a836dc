import { api } from '@/lib/contracts/api';
import { bundleName } from '@/lib/contracts/bundle';
import { answer, print } from '../output';
import { openServer, serverCommand, type ServerOptions } from '../remote/connection';
import { chooseOption, getIssue, ISSUE_ARGUMENT, OPTION_ARGUMENT } from '../remote/issues';
import { writeOutput } from '../write-output';

async function bundle(name: string, which: string | undefined, options: ServerOptions & { output?: string }) {
  const server = openServer(options);
  const issue = await getIssue(server, name);
  const approved = issue.options.find(({ approval }) => approval)?.id;
  const option = chooseOption(issue, which ?? approved, ({ proof }) => proof === 'passed', 'whose proof has passed');
  const text = await server.call(api.getBundle, { params: { id: issue.id, optionId: option.id } });
  // The key comes from the server, and must not be able to name a folder.
  const file = options.output ?? bundleName(issue.key.replace(/[^\w-]/g, '_'));
  if (file === '-') return print(text.trimEnd());
  await writeOutput(file, text);
  answer(options, { file, optionId: option.id }, `Wrote ${file}. In a clone, "inquest verify" replays it.`);
}

export const bundleCommand = () =>
  serverCommand('bundle')
    .description('download the proof of an option as one file')
    .argument(...ISSUE_ARGUMENT)
    .argument(OPTION_ARGUMENT[0], 'its number or id; else the approved, the recommended or the only one')
    .option('-o, --output <file>', 'where to write it, or - for standard output (default: KEY.proof.json)')
    .action(bundle);
