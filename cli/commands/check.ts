import { textOfReport } from '@/lib/domain/issues/report-text';
import { oddsOf } from '@/lib/domain/investigation/reproduction';
import { count } from '@/lib/domain/text/words';
import type { Observed } from '@/runner/local/observe';
import { EXIT } from '../failure';
import { findCheckout } from '../local/checkout';
import { fileOf, findIssue, reportOf, writeFiles, type IssueFolder } from '../local/issue-folder';
import { runnableReproducer, savedReproducer } from '../local/read-reproducer';
import { withRpExitCodes, rpCommand } from '../local/rp-command';
import { runInPlace } from '../local/run-in-place';
import { warnOfNoSandbox, withRunner } from '../local/with-runner';
import { answer, note, print } from '../output';

interface Options {
  json?: boolean;
  verbose?: boolean;
  inPlace?: boolean;
}

/** rp has no word for a bug that shows only sometimes. It was reproduced. */
const RP_VERDICTS = {
  reproduced: 'reproduced',
  intermittent: 'reproduced',
  not_reproduced: 'not_reproduced',
  broken: 'broken_reproducer',
} as const;

async function observe(issue: IssueFolder, { inPlace, verbose }: Options): Promise<Observed> {
  const reportText = textOfReport(await reportOf(issue));
  if (inPlace) return runInPlace(issue, reportText);
  const script = await runnableReproducer(issue);
  return withRunner(issue.checkout, { verbose }, (runner) => {
    warnOfNoSandbox(runner);
    if (process.stderr.isTTY) runner.progress.show('Running the reproducer in a clean copy');
    return runner.engine.check(runner.session, { script, reportText });
  });
}

function explainBreak({ problem, stdout, stderr }: Observed, inPlace = false): void {
  for (const [stream, text] of Object.entries({ stderr, stdout })) {
    if (text.trim()) note(`check: reproducer ${stream}:\n${text.trimEnd()}`);
  }
  note(`check: ${problem}`);
  if (!inPlace)
    note('check: It ran in a clean copy, without ignored files or your variables. --in-place runs it here.');
}

async function check(name: string | undefined, options: Options): Promise<void> {
  const issue = findIssue(await findCheckout(), name);
  await savedReproducer(issue);
  const say = (...lines: string[]) => lines.map((line) => `check: ${line}`).join('\n');
  if (!options.json)
    print(say(`issue ${issue.slug}`, `reproducer ${fileOf(issue, 'reproducer')}`, 'running reproducer'));

  const seen = await observe(issue, options);
  const { exitCode, stdout, stderr, failures, total, problem } = seen;
  const verdict = RP_VERDICTS[seen.verdict];
  const exit = exitCode ?? 'signal';
  await writeFiles(issue, {
    stdout,
    stderr,
    checkStatus: `verdict=${verdict}\nexit_code=${exit}\n`,
    status: `${verdict}\n`,
  });
  answer(
    options,
    { issue: issue.slug, verdict, exitCode, failures, total, problem, stdout, stderr },
    say(
      `${verdict.replace('_', ' ')} (exit ${exit})`,
      ...(seen.verdict === 'intermittent' ? [`intermittent, in ${failures} of ${total} runs. ${oddsOf(seen)}`] : []),
      ...(seen.verdict === 'not_reproduced' ? [`in 0 of ${count(total, 'run')}. ${oddsOf(seen)}`] : []),
      `stdout ${fileOf(issue, 'stdout')}`,
      `stderr ${fileOf(issue, 'stderr')}`,
      `status ${fileOf(issue, 'checkStatus')}`,
    ),
  );
  if (seen.verdict === 'broken') explainBreak(seen, options.inPlace);
  if (verdict !== 'reproduced') process.exitCode = EXIT.no;
}

export const checkCommand = () =>
  rpCommand('check')
    .description('run an issue’s reproducer; exits 0 only if it shows the bug')
    .argument('[issue]', 'its name in .rp/issues, if there are several')
    .option('--in-place', 'run it once in the working tree itself, with your environment and no sandbox')
    .option('--verbose', 'show every command and its output')
    .action(withRpExitCodes(check));
