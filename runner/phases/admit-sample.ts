/** A runner that may run no project's code still runs the sample, and does not take the app's word for which job that is. */
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Job, ProjectJob } from '@/lib/contracts/runner-protocol';
import { beyondSample, reproducersOf, sampleReport } from '@/lib/contracts/sample-job';
import { HOW_TO_GET_A_SANDBOX, HOW_TO_GO_WITHOUT } from '@/lib/domain/runners/unconfined';
import type { Repository } from '@/runner/git/repository';
import { Blocked } from '../job/blocked';
import type { Workspace } from '../workspace/types';

const EXAMPLE = fileURLToPath(new URL('../../examples/shop', import.meta.url));
const EMPTY_TREE = '4b825dc642cb6eb9a060e54bf8d69288fbee4904';

const refusal = (what: string) =>
  new Blocked(
    `The runner has no sandbox, so it runs only the sample as it comes, and this job has ${what}. ${HOW_TO_GET_A_SANDBOX} ${HOW_TO_GO_WITHOUT}`,
  );

/** Throws `Blocked` unless the job holds nothing but the sample's. */
export async function admitSampleJob(job: Job): Promise<void> {
  const beyond = beyondSample(job, sampleReport(await readFile(join(EXAMPLE, 'report.md'), 'utf8')));
  if (beyond) throw refusal(beyond);
}

/** The tree of each of the sample's commits, made from the runner's own copy of its files. */
async function makeSampleTrees(repository: Repository): Promise<string[]> {
  const history = join(EXAMPLE, 'history');
  const trees: string[] = [];
  for (const name of (await readdir(history)).sort()) {
    const files: Record<string, string> = {};
    for (const entry of await readdir(join(history, name), { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath, entry.name);
      if (entry.isFile()) files[relative(join(history, name), path)] = await readFile(path, 'utf8');
    }
    trees.push(await repository.writeTree(trees.at(-1) ?? EMPTY_TREE, files));
  }
  return trees;
}

let sampleTrees: string[] | undefined;

const fixesIn = (dataDir: string) => join(dataDir, 'sample-fixes');

const commitsOf = (job: ProjectJob) =>
  [
    ...reproducersOf(job).flatMap((reproducer) => [reproducer?.commit, reproducer?.approved?.provenOn]),
    'provenOn' in job && job.provenOn,
    'since' in job && job.since,
  ].filter((commit) => typeof commit === 'string');

/** Throws `Blocked` unless every commit that the job can reach is the sample's, or a fix of it that this runner pushed. */
export async function admitSampleHistory({ repository, base }: Workspace, job: ProjectJob, dataDir: string) {
  const log = await repository.git(['log', '--format=%T', '--end-of-options', base, ...commitsOf(job)]);
  const trees = log.trim().split('\n');
  if (trees.some((tree) => tree.length !== EMPTY_TREE.length)) throw refusal('another repository');
  const known = (sampleTrees ??= await makeSampleTrees(repository));
  const isKnown = (tree: string) => known.includes(tree) || existsSync(join(fixesIn(dataDir), tree));
  if (!trees.every(isKnown)) throw refusal('commits that are not the sample’s');
}

/** So that the sample is still the sample once its fix is merged. */
export async function rememberSampleFix({ repository }: Workspace, commit: string, dataDir: string): Promise<void> {
  const tree = await repository.git(['rev-parse', `${commit}^{tree}`]);
  await mkdir(fixesIn(dataDir), { recursive: true });
  await writeFile(join(fixesIn(dataDir), tree.trim()), '');
}
