import type { JobEnvironment } from '../job-environment';
import type { Layout } from '../layout';
import { DEPENDENCY_RULES } from '../project-support';
import { writeFileIn } from '../safe-files';

export const filesToLend = (borrower: string[], lender: string[]) =>
  DEPENDENCY_RULES.flatMap(({ lentFiles }) => lentFiles?.(borrower, lender) ?? []);

/** Where a manifest picks exact versions from a store, borrowed dependencies serve only with the manifests of the commit that lent them. */
export async function lendManifests({ trees }: JobEnvironment, { host }: Layout, tree: string, lender: string) {
  const [own, theirs] = [await trees.list(tree), await trees.list(lender)];
  for (const path of filesToLend([...own.keys()], [...theirs.keys()])) {
    const blob = theirs.get(path)?.blob;
    // An old commit may have a link in the way. The run then shows that it needs its own dependencies.
    if (blob && blob !== own.get(path)?.blob)
      await writeFileIn(host.root, path, await trees.text(blob)).catch(() => {});
  }
}
