import { existsSync } from 'node:fs';
import type { Findings } from '@/lib/contracts/local';
import { rpSlug, savedForRp } from '@/lib/domain/integrations/rp-issue';
import type { Investigation, Reproduction } from '@/runner/local/investigate';
import { Failure } from '../failure';
import { findCheckout, shown } from '../local/checkout';
import { chooseAgent } from '../local/choose-agent';
import { describeReproduction, explanationOf } from '../local/explanation';
import { fileOf, issueAt, writeFiles, type IssueFolder } from '../local/issue-folder';
import { readForgeIssue } from '../local/read-forge-issue';
import { runnableReproducer } from '../local/read-reproducer';
import { withRpExitCodes, rpCommand } from '../local/rp-command';
import { isBlocked, warnOfNoSandbox, withRunner, type LocalRunner } from '../local/with-runner';
import { commandOption, reproducerOption } from '../options';
import { answer, oneLine, print } from '../output';
import { readReport, readReproducer, shortened, splitReport } from '../report-input';

interface Options {
  json?: boolean;
  verbose?: boolean;
  file?: string;
  reproducer?: string;
  command?: string;
  force?: boolean;
}

const NO_REPRODUCER =
  'Add an example to the report, give --reproducer or --command, or name an agent with "inquest config".';

/** The reproducer is saved by now, and stays of use if the diagnosis cannot go on. */
async function diagnose(runner: LocalRunner, folder: IssueFolder, investigation: Investigation, found: Reproduction) {
  try {
    const findings: Findings = await runner.engine.diagnose(investigation, found.reproducer);
    await writeFiles(folder, {
      explanation: explanationOf(found, findings),
      findings: `${JSON.stringify(findings, null, 2)}\n`,
    });
    return findings;
  } catch (error) {
    if (!isBlocked(error)) throw error;
    runner.progress.say(`The cause could not be looked for. ${error.message}`);
    return null;
  }
}

async function inspect(words: string[], options: Options): Promise<void> {
  const source = await readReport(words, options.file);
  const supplied = await readReproducer(options);
  const checkout = await findCheckout();
  const folder = issueAt(checkout, rpSlug(source));
  if (existsSync(folder.path) && !options.force) {
    throw new Failure('conflict', `${shown(folder.path)} already exists. To inspect it again, add --force.`);
  }
  const agent = await chooseAgent(checkout);
  const say = (...lines: string[]) => lines.map((line) => `inspect: ${oneLine(line)}`).join('\n');
  if (!options.json) {
    print(
      say(
        `source ${shortened(source, 200)}`,
        `issue directory ${shown(folder.path)}`,
        `agent ${agent?.kind ?? 'builtin'}`,
      ),
    );
  }
  const report = { ...((await readForgeIssue(checkout, source)) ?? splitReport(source)), answers: [] };
  const issue = { key: folder.slug, report };

  const request = { agent, verbose: options.verbose, leftOut: [options.file, options.reproducer] };
  const { found, findings } = await withRunner(checkout, request, async (runner) => {
    warnOfNoSandbox(runner);
    const script = supplied && (await runnableReproducer(folder, supplied));
    const investigation = runner.engine.openInvestigation(runner.session, issue);
    const found = await runner.engine.reproduce(investigation, script);
    if ('tried' in found)
      throw new Failure('no', `No reproducer could be written. ${found.tried}\n${found.question ?? NO_REPRODUCER}`);
    await writeFiles(folder, {
      ...{ source: `${source}\n`, summary: `${report.title}\n`, report: `${report.description}\n` },
      explanation: explanationOf(found, null),
      reproducer: supplied ?? savedForRp(found.reproducer.script, checkout.home),
      status: 'inspected\n',
      ...{ findings: null, stdout: null, stderr: null, checkStatus: null },
    });
    const findings = investigation.workflow.nextJob('diagnose')
      ? await diagnose(runner, folder, investigation, found)
      : null;
    return { found, findings };
  });

  const { verdict, problem } = found;
  const { diagnosis = null, culprit, suspects = [], hypotheses = [] } = findings ?? {};
  const introducedBy = culprit?.commit ?? null;
  answer(
    options,
    { issue: folder.slug, folder: shown(folder.path), verdict, problem, diagnosis, introducedBy, suspects, hypotheses },
    say(
      ...(['source', 'summary', 'explanation', 'reproducer', 'status'] as const).map(
        (name) => `wrote ${fileOf(folder, name)}`,
      ),
      describeReproduction(found),
      ...(diagnosis ? [diagnosis.summary] : []),
      'done',
    ),
  );
}

export const inspectCommand = () =>
  rpCommand('inspect')
    .description('turn a report into a reproducer and an explanation in .rp/issues')
    .argument('[prompt...]', 'the report, an issue’s URL or number, or - for standard input')
    .option('-f, --file <file>', 'read the report from a file')
    .addOption(reproducerOption())
    .addOption(commandOption())
    .option('--force', 'replace the issue if it exists')
    .option('--verbose', 'show every command and its output')
    .action(withRpExitCodes(inspect));
