import { sourcesOf } from '../ecosystems/kit/project/sources';
import type { JobEnvironment } from './job-environment';
import type { Layout } from './layout';
import { PROJECT_SUPPORT } from './project-support';
import { readFileIn, writeFileIn } from './safe-files';

/** In a checkout that is not built, puts files that lead to the source where the built ones would be. */
export async function writeStandIns({ trees }: JobEnvironment, { host }: Layout, tree: string): Promise<void> {
  const paths = [...(await trees.list(tree)).keys()];
  const sources = sourcesOf(paths, async (path) => (await readFileIn(host.root, path)) ?? '', '.');
  for (const { standInsForBuild } of PROJECT_SUPPORT) {
    for (const [path, text] of (await standInsForBuild?.(sources)) ?? []) {
      // A manifest may name a place that cannot be written. The run then shows that the build is needed.
      await writeFileIn(host.root, path, text).catch(() => {});
    }
  }
}
