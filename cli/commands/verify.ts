import { Command } from 'commander';
import { BUNDLE_LIMIT, openBundle, type Bundle } from '@/lib/contracts/bundle';
import type { ProjectConfig } from '@/lib/contracts/project-config';
import { paragraphs } from '@/lib/domain/text/words';
import type { Replay } from '@/runner/local/replay';
import { checklist } from '../checklist';
import { EXIT, Failure } from '../failure';
import { at, findCheckout, requireRepository } from '../local/checkout';
import { excerpt } from '../local/explanation';
import { askGit } from '../local/git';
import { warnOfNoSandbox, withRunner } from '../local/with-runner';
import { collect } from '../options';
import { answer, oneLine } from '../output';
import { readText } from '../read-input';

interface Options {
  json?: boolean;
  verbose?: boolean;
  show?: boolean;
  trustSettings?: boolean;
  trustWaivers?: boolean;
  env?: string[];
}

const NO_SANDBOX =
  'This machine has no sandbox, and a bundle is code. Read it with --show; then INQUEST_SANDBOX=none runs it all the same.';

const listed = (title: string, lines: string[]) =>
  lines.length > 0 && [title, ...lines.map((line) => `  ${oneLine(line)}`)].join('\n');
const settingLines = (settings: ProjectConfig) =>
  Object.entries(settings).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
const waiverLines = ({ waivers }: Bundle) => waivers.map(({ key, by, reason }) => `${key}, by ${by}: ${reason}`);

const headOf = ({ issue, title, stopgap, base, digest }: Bundle) =>
  [
    `Issue   ${issue.key}: ${issue.title}`,
    `Fix     ${title}`,
    ...(stopgap ? [`Stopgap ${stopgap}`] : []),
    `Base    ${base}`,
    `Digest  ${digest}`,
  ]
    .map((line) => line.slice(0, 8) + oneLine(line.slice(8)))
    .join('\n');

const describeBundle = (bundle: Bundle) =>
  paragraphs(
    headOf(bundle),
    `Reproducer:\n${bundle.reproducer.script.trimEnd()}`,
    `Patch:\n${bundle.patch.trimEnd()}`,
    listed('Settings:', settingLines(bundle.settings)),
    listed('Waivers:', waiverLines(bundle)),
    `Recorded, and not checked here:\n${checklist(bundle.checks)}`,
  );

function describeReplay(bundle: Bundle, { problems, settings, proof }: Replay, options: Options): string {
  const holds = problems.length === 0;
  const waived = options.trustWaivers ? bundle.waivers.map(({ key }) => key) : [];
  const waiversTitle = options.trustWaivers ? 'Waived:' : 'Waivers that were not honoured (--trust-waivers does):';
  const missing = bundle.withheld.filter((name) => !options.env?.includes(name));
  const [used, left] = [settingLines(settings.used), settingLines(settings.left)];
  return paragraphs(
    headOf(bundle),
    `The bug, as the bundle’s reproducer defines it:\n${excerpt(bundle.reproducer.script)}`,
    listed('Run with these settings, which come from the bundle and not from the repository:', used),
    listed('Not used, since they would replace the repository’s own (--trust-settings uses them):', left),
    listed(waiversTitle, waiverLines(bundle)),
    !holds && listed('Variables that the bundle withholds (--env NAME passes yours):', missing),
    proof && `Replay:\n${checklist(proof.checks, waived)}`,
    holds ? `Verified: the proof passes on ${bundle.base.slice(0, 12)}.` : listed('NOT VERIFIED.', problems),
  );
}

function secretsFrom(names: string[] = []): Record<string, string> {
  const unset = names.find((name) => process.env[name] === undefined);
  if (unset !== undefined)
    throw new Failure('usage', `--env takes the name of a variable that is set, and ${unset.split('=')[0]} is not.`);
  return Object.fromEntries(names.map((name) => [name, process.env[name] ?? '']));
}

async function verify(file: string, options: Options): Promise<void> {
  const opened = await openBundle(await readText(file, BUNDLE_LIMIT));
  if ('problem' in opened) throw new Failure(opened.altered ? 'no' : 'usage', `${file} ${opened.problem}.`);
  const { bundle } = opened;
  if (options.show) return answer(options, bundle, describeBundle(bundle));

  const found = await findCheckout();
  requireRepository(found);
  const { base, digest, waivers, stopgap = null } = bundle;
  if ((await askGit(found.top, ['cat-file', '-t', base])) !== 'commit') {
    throw new Failure(
      'notFound',
      `This clone lacks the commit ${base}. Fetch it, or go to a clone of the right repository.`,
    );
  }
  const request = { commit: base, secrets: secretsFrom(options.env), verbose: options.verbose };
  const replay = await withRunner({ ...found, ...at(found.top, found.top) }, request, (runner) => {
    if (runner.session.sandbox === 'none' && process.env.INQUEST_SANDBOX !== 'none')
      throw new Failure('conflict', NO_SANDBOX);
    warnOfNoSandbox(runner);
    const trust = { settings: options.trustSettings ?? false, waivers: options.trustWaivers ?? false };
    return runner.engine.replay(runner.session, bundle, trust);
  });

  const { problems, settings, proof } = replay;
  const verified = problems.length === 0;
  const result = { verified, problems, base, digest, settings, waivers, stopgap, checks: proof?.checks ?? [] };
  answer(options, result, describeReplay(bundle, replay, options));
  if (!verified) process.exitCode = EXIT.no;
}

export const verifyCommand = () =>
  new Command('verify')
    .description('replay a proof bundle in this clone; exits 0 only if it holds')
    .argument('<file>', 'the bundle, or - for standard input')
    .option('--show', 'print what it holds, and run nothing')
    .option('--trust-settings', 'let its commands and settings replace the repository’s own')
    .option('--trust-waivers', 'honour the waivers that it records')
    .option('--env <name>', 'pass one of your variables to the runs', collect)
    .option('--verbose', 'show every command and its output')
    .option('--json', 'print the result as JSON')
    .action(verify);
