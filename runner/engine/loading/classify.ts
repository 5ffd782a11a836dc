/** Tells a patch's tests from its source by what loads each file, where the file's name leaves a doubt. */
import { posix } from 'node:path';
import { isDocPath, isTestPath } from '@/lib/domain/patch';
import type { Workspace } from '@/runner/workspace/types';
import { guardPattern } from '@/runner/ecosystems/all-guards';
import { isManifest, isSource, type Change } from '../changes/changes';
import { splitInlineTests } from '../changes/inline-tests';
import { isHelper, scriptLoads } from './helpers';
import { LoadGraph, type Usage } from './load-graph';

const DECLARES_TESTS = guardPattern('declaresTests');
const DECLARES_EXPORTS = guardPattern('declaresExports');

export class Loading {
  readonly before: LoadGraph;
  readonly after: LoadGraph;

  /** `script` is the reproducer's. */
  constructor(
    { repository, base }: Workspace,
    patched: string,
    readonly script = '',
  ) {
    this.before = LoadGraph.of(repository, base);
    this.after = LoadGraph.of(repository, patched);
  }

  /** The base's, where the file is there, so that a patch cannot make a helper pass for source by importing it. */
  graphOf({ status }: Change): LoadGraph {
    return status === 'added' ? this.after : this.before;
  }

  usageOf(change: Change): Promise<Usage> {
    return this.graphOf(change).usageOf(change.path);
  }

  reproducerLoads({ path }: Change): Promise<boolean> {
    return scriptLoads(this.after, this.script, path);
  }
}

async function loadedAs(loading: Loading, change: Change): Promise<Change['loadedAs']> {
  const { path, status } = change;
  const text = status === 'added' ? change.after : change.before;
  if (isDocPath(path) || isManifest(path)) return undefined;
  if (isTestPath(path)) {
    const [top = ''] = path.split('/');
    if (DECLARES_TESTS.test(text) || isTestPath(`${top}/any`)) return undefined;
    const { byProduct, isSubject } = await loading.usageOf(change);
    const isLibrary = DECLARES_EXPORTS.test(text) && !/assert|expect/.test(text);
    const byNameAlone = isLibrary && !isTestPath(`${posix.dirname(path)}/any`);
    return byProduct || isSubject || (byNameAlone && (await loading.reproducerLoads(change))) ? 'source' : undefined;
  }
  return (await isHelper(loading.graphOf(change), path, { script: loading.script })) ? 'test' : undefined;
}

/** A file in which both source and tests have changed gives two changes. */
export async function classifyChanges(loading: Loading, changes: Change[]): Promise<Change[]> {
  const classified: Change[] = [];
  for (const change of changes) classified.push({ ...change, loadedAs: await loadedAs(loading, change) });
  return classified.flatMap((change) => (isSource(change) ? splitInlineTests(change) : change));
}
