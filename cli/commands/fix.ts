import { userInfo } from 'node:os';
import type { Bundle } from '@/lib/contracts/bundle';
import { parsePatch } from '@/lib/domain/patch';
import { stopgapNotice } from '@/lib/domain/investigation/stopgap';
import type { ProvenOption } from '@/runner/local/prove-option';
import { checklist } from '../checklist';
import { EXIT, Failure } from '../failure';
import { applyFix } from '../local/apply-fix';
import { findCheckout, type Checkout } from '../local/checkout';
import { chooseAgent } from '../local/choose-agent';
import { askGit } from '../local/git';
import { fileOf, findIssue, reportOf, writeFiles } from '../local/issue-folder';
import { makeBundle } from '../local/make-bundle';
import { runnableReproducer } from '../local/read-reproducer';
import { withRpExitCodes, rpCommand } from '../local/rp-command';
import { findFix } from '../local/find-fix';
import { warnOfNoSandbox, withRunner } from '../local/with-runner';
import { collect } from '../options';
import { answer, oneLine, print } from '../output';
import { readPatch } from '../report-input';
import { writeOutput } from '../write-output';

interface Options {
  json?: boolean;
  verbose?: boolean;
  patch?: string;
  bundle?: string;
  waive?: string[];
  reason?: string;
  stopgap?: boolean;
}

const UNSUPPORTED = 'A search found this patch, and its proof is the only evidence for it. Read it before you commit.';

async function waiversOf({ top }: Checkout, { waive = [], reason }: Options): Promise<Bundle['waivers']> {
  if (waive.length === 0) return [];
  if (!reason?.trim()) throw new Failure('usage', 'A waiver needs its --reason.');
  const by = (await askGit(top, ['config', 'user.name'])) || userInfo().username;
  return waive.map((key) => ({ key, by, reason }));
}

const filesOf = ({ patch }: ProvenOption) => [...new Set(parsePatch(patch).map(({ path }) => path))];

const describeOption = ({ title, author, proof, stopgap }: ProvenOption, waived: string[]) =>
  [
    `fix: proof ${proof.verdict}: ${oneLine(title)} (${author})`,
    ...(stopgap ? [`fix: ${oneLine(stopgapNotice(stopgap))}`] : []),
    checklist(proof.checks, waived),
  ].join('\n');

const whyUnchanged = (options: ProvenOption[]) =>
  options.some(({ proof }) => proof.verdict === 'passed')
    ? 'only a stopgap passed its proof, so nothing was changed (--stopgap applies it)'
    : 'no patch passed its proof, so nothing was changed';

async function fix(name: string | undefined, options: Options): Promise<void> {
  const checkout = await findCheckout();
  const folder = findIssue(checkout, name);
  const issue = { key: folder.slug, report: await reportOf(folder) };
  const script = await runnableReproducer(folder);
  const patch = options.patch === undefined ? null : await readPatch(options.patch);
  const waivers = await waiversOf(checkout, options);
  const waived = waivers.map(({ key }) => key);
  const agent = patch === null ? await chooseAgent(checkout) : null;
  if (!options.json) print(`fix: issue ${folder.slug}`);

  const request = { agent, verbose: options.verbose, leftOut: [options.patch, options.bundle] };
  const { best, tried, bundle, ...search } = await withRunner(checkout, request, async (runner) => {
    warnOfNoSandbox(runner);
    const { snapshot } = runner;
    const treeAtStart = await snapshot.treeWith([]);
    const found = await findFix(runner, { folder, issue, script, patch, waived, stopgap: options.stopgap ?? false });
    if (!found.best) return { ...found, bundle: null };

    const wanted = options.bundle !== undefined || runner.commit === checkout.head;
    const proven = { issue, reproducer: found.reproducer, option: found.best, waivers };
    const sealed = wanted ? await makeBundle(runner, checkout, proven) : null;
    if (sealed && options.bundle) await writeOutput(options.bundle, sealed);
    await applyFix(folder, { snapshot, treeAtStart }, found.best, found.findings);
    await writeFiles(folder, { bundle: sealed });
    return { ...found, bundle: sealed && (options.bundle ?? fileOf(folder, 'bundle')) };
  });

  const outcome = best
    ? [
        ...filesOf(best).map((file) => `changed ${file}`),
        bundle
          ? `proof bundle ${bundle}`
          : 'no proof bundle, as there were uncommitted changes (--bundle FILE makes one)',
        ...(best.support === null && !best.stopgap ? [UNSUPPORTED] : []),
        `issue appears fixed${best.stopgap ? ', by a stopgap' : ''}`,
      ]
    : [...tried, whyUnchanged(search.options)];
  const brief = ({ title, author, patch, proof, stopgap }: ProvenOption) => ({
    title,
    author,
    patch,
    proof: proof.verdict,
    checks: proof.checks,
    stopgap: stopgap ?? null,
  });
  answer(
    options,
    {
      issue: folder.slug,
      fixed: best !== null,
      fix: best && brief(best),
      options: search.options.map(brief),
      tried,
      bundle,
    },
    [
      ...(best ? [best] : search.options).map((option) => describeOption(option, waived)),
      ...outcome.map((line) => `fix: ${oneLine(line)}`),
    ].join('\n'),
  );
  if (!best) process.exitCode = EXIT.no;
}

export const fixCommand = () =>
  rpCommand('fix')
    .description('find a fix, prove it, and only then apply it to the working tree')
    .argument('[issue]', 'its name in .rp/issues, if there are several')
    .option('--patch <file>', 'prove this patch in place of searching for one; - reads standard input')
    .option('--bundle <file>', 'write the proof bundle to this file')
    .option('--waive <check>', 'let a blocked check pass, by the key in its brackets', collect)
    .option('--reason <text>', 'why it is waived')
    .option('--stopgap', 'if there is no full fix, apply an undo that takes away intended behaviour')
    .option('--verbose', 'show every command and its output')
    .action(withRpExitCodes(fix));
