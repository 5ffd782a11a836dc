import path from 'node:path';
import { Option } from 'commander';
import { api } from '@/lib/contracts/api';
import { LANES, type Status } from '@/lib/domain/vocabulary';
import { EXIT, Failure } from '../failure';
import { collect, commandOption, reproducerOption } from '../options';
import { answer, note } from '../output';
import { openServer, serverCommand, type Server, type ServerOptions } from '../remote/connection';
import { describeIssue, describeOption } from '../remote/describe-issue';
import { fileReport, type ReportOptions } from '../remote/file-report';
import { projectOption } from '../remote/find-project';
import { waitFor } from '../remote/follow';
import { getIssue, ISSUE_ARGUMENT, linkTo } from '../remote/issues';
import { readPatch } from '../report-input';

interface Options extends ServerOptions, ReportOptions {
  issue?: string;
  patch?: string;
  wait?: boolean;
}

/** The work has stopped short, and a person must help it on. */
const STUCK: Status[] = ['needs_info', 'needs_human'];

const EXAMPLES = `
Examples:
  inquest submit "total([1, 2]) gives 4, expected 3" --wait
  inquest submit --file report.md --reproducer reproduce.sh --attach server.log
  inquest submit https://github.com/OWNER/REPO/issues/123
  git diff | inquest submit --issue WEB-42 --patch - --title "Start the sum at 0" --wait`;

async function submitReport(server: Server, words: string[], options: Options): Promise<void> {
  const filed = await fileReport(server, words, options);
  if (options.wait) note(`Filed ${filed.key}: ${linkTo(server, filed)}`);
  const issue = options.wait ? await waitFor(server, filed) : filed;
  answer(options, issue, describeIssue(server, issue));
  if (STUCK.includes(issue.status)) process.exitCode = EXIT.no;
}

async function submitPatch(server: Server, words: string[], { issue: name, patch: file, ...options }: Options) {
  if (!name || !file) throw new Failure('usage', 'A patch takes both --issue and --patch.');
  const patch = await readPatch(file);
  const before = await getIssue(server, name);
  const title = options.title || words.join(' ') || (file === '-' ? 'A patch' : path.basename(file));
  const { id } = await server.call(api.addOption, { params: { id: before.id }, body: { title, patch } });
  const issue = await (options.wait ? waitFor(server, before) : getIssue(server, before.id));
  const option = issue.options.find((one) => one.id === id);
  if (!option) throw new Failure('conflict', `${issue.key} was started over, which dropped the patch.`);
  answer(options, option, describeOption(issue, option));
  if (options.wait && option.proof !== 'passed') process.exitCode = EXIT.no;
}

function submit(words: string[], options: Options): Promise<void> {
  const isPatch = options.issue !== undefined || options.patch !== undefined;
  return (isPatch ? submitPatch : submitReport)(openServer(options), words, options);
}

export const submitCommand = () =>
  serverCommand('submit')
    .description('file a bug report, or offer a patch for an issue')
    .argument('[text...]', 'the report, the URL of an issue on a forge, or - for standard input')
    .addOption(projectOption())
    .option('-t, --title <title>', 'the title, if not the report’s first line')
    .option('-f, --file <file>', 'read the report from a file')
    .addOption(reproducerOption())
    .addOption(commandOption())
    .option('-a, --attach <file>', 'attach a file; may be repeated', collect)
    .addOption(new Option('--lane <lane>', 'how it is worked on').choices(LANES))
    .option('--no-start', 'leave it in triage')
    .option('--issue <issue>', `the issue that a patch is for: ${ISSUE_ARGUMENT[1]}`)
    .addOption(
      new Option('--patch <file>', 'a unified diff to prove; - reads standard input').conflicts([
        'file',
        'reproducer',
        'command',
        'attach',
        'lane',
      ]),
    )
    .option('-w, --wait', 'follow the work; exits 1 if it stops short, or the patch’s proof fails')
    .addHelpText('after', EXAMPLES)
    .action(submit);
