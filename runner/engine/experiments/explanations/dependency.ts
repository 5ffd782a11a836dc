import { languagesWith } from '@/runner/ecosystems';
import type { Location } from '@/lib/contracts/evidence';
import { shortSha } from '@/runner/engine/bisect/history';
import { listed, type Experiment, type Explanation } from '../experiment';
import type { ExperimentContext } from '../experiment-context';

/** Commits to manifests that are read in search of the last upgrade of a package. */
const MAX_COMMITS = 20;

interface Upgrade {
  name: string;
  from: string;
  to: string;
  file: string;
}

const INSTALLS = languagesWith('experiments').map(({ installed }) => installed);

/** A manifest and a folder may spell one package with another case, or with `_` for `-`. */
const plainName = (name: string) =>
  INSTALLS.reduce(
    (plain, { suffix }) => (suffix && plain.endsWith(suffix) ? plain.slice(0, -suffix.length) : plain),
    name.toLowerCase().replaceAll('_', '-'),
  );

/** The installed packages whose files a failure's output names. */
const packagesIn = (output: string) =>
  INSTALLS.flatMap(({ folder }) => [
    ...output.matchAll(new RegExp(String.raw`${folder}[\\/]((?:@[\w.-]+[\\/])?\w[\w.-]*)`, 'g')),
  ]).map(([, name = '']) => plainName(name));

/** "A dependency's new version brought it": run today's code on the versions from before an upgrade. */
export async function dependencyExplanation(context: ExperimentContext): Promise<Explanation> {
  const { repository, base } = context.workspace;
  const manifests = context.files.filter(readerOf);
  const inTrace = new Set(packagesIn(context.bug.output));
  const explanation = {
    check: 'Looked for a dependency whose version changed',
    suggested: true,
    nothing: context.culprit
      ? 'The commit that brought the bug changes no dependency’s version.'
      : 'The failure passes through no dependency that was recently upgraded.',
  };
  // Once the culprit is known, an upgrade in any other commit is known not to be the cause.
  const commits = context.culprit ? [`${context.culprit.commit.sha} ${context.culprit.parent}`] : [];
  if (!context.culprit && inTrace.size > 0 && manifests.length > 0) {
    const log = ['--literal-pathspecs', 'log', '--first-parent', `-${MAX_COMMITS}`, '--format=%H %P', base];
    commits.push(...(await repository.git([...log, '--', ...manifests])).split('\n'));
  }

  for (const [sha, parent] of commits.map((line) => line.split(' '))) {
    if (!sha || !parent) continue;
    const changed = await repository.changedPaths(parent, sha);
    const files = manifests.filter((file) => changed.includes(file));
    const upgrades = await upgradesIn(context, files, parent, sha);
    const traced = upgrades.filter(({ name }) => inTrace.has(plainName(name)));
    if ((context.culprit ? upgrades : traced).length === 0) continue;
    // Lock files must agree with their manifests, so all go back at once: by reverting the commit, or else whole.
    const revert = await repository.diff(sha, parent, files);
    const patch =
      'tree' in (await repository.applyPatch(base, revert)) ? revert : await repository.diff(base, parent, files);
    const ranked = [...new Set([...traced, ...upgrades])];
    return { ...explanation, variants: [downgrade(ranked, sha, patch, await declaration(context, ranked))] };
  }
  return { ...explanation, variants: [] };
}

const READERS = languagesWith('experiments').flatMap(({ dependencies }) => dependencies);
const readerOf = (file: string) => READERS.find(({ files }) => files.test(file))?.read;

async function upgradesIn(
  context: ExperimentContext,
  files: readonly string[],
  parent: string,
  sha: string,
): Promise<Upgrade[]> {
  const { repository } = context.workspace;
  const upgrades = new Map<string, Upgrade>();
  // What a person declared is named before what a lock file resolved.
  for (const file of files.toSorted((a, b) => Number(a.includes('lock')) - Number(b.includes('lock')))) {
    const versionsAt = async (commit: string) => readerOf(file)?.((await repository.readFile(commit, file)) ?? '');
    const before = await versionsAt(parent);
    for (const [name, to] of (await versionsAt(sha)) ?? []) {
      const from = before?.get(name);
      if (from && from !== to && !upgrades.has(name)) upgrades.set(name, { name, from, to, file });
    }
  }
  return [...upgrades.values()];
}

async function declaration(context: ExperimentContext, [first]: readonly Upgrade[]): Promise<Location | null> {
  if (!first) return null;
  const text = (await context.workspace.repository.readFile(context.workspace.base, first.file)) ?? '';
  const index = text.split('\n').findIndex((line) => plainName(line).includes(plainName(first.name)));
  return index === -1 ? null : { file: first.file, line: index + 1 };
}

function downgrade(upgrades: readonly Upgrade[], sha: string, patch: string, at: Location | null): Experiment {
  const named = upgrades.slice(0, 3).map(({ name, from, to }) => `${name} from ${from} to ${to}`);
  const moved = listed(upgrades.length > 3 ? [...named, `${upgrades.length - 3} more`] : named);
  const versions = upgrades.length === 1 ? 'version' : 'versions';
  return {
    kind: 'dependency',
    claim: `Moving ${moved} brought the bug.`,
    category: 'dependency',
    weight: 30,
    evidence: [{ text: `${shortSha(sha)} moves ${moved}.`, at }],
    prediction: `Today’s code passes the reproducer with the earlier ${versions} installed.`,
    intervention: { condition: `With the earlier ${versions} installed`, patch },
    held: `With nothing changed but the dependency ${versions}, today’s code passes.`,
    summary: `The bug comes from moving ${moved} in ${shortSha(sha)}: today’s code passes with the earlier ${versions}.`,
    at,
    level: 'dependency',
    confidence: upgrades.length === 1 ? 'high' : 'medium',
  };
}
