import { posix } from 'node:path';
import type { Reported, TestedProject } from '../test-framework';
import { DOC_TEST } from './read-output';

/** Follows each test's modules from its target's root source, for as long as they have files of their own. */
export function placeInModules(tests: Reported[], { files, workdir }: TestedProject): Promise<Reported[]> {
  const known = new Set(files);
  function fileOf(root: string, name: string): string {
    if (name.endsWith(DOC_TEST))
      return [posix.join(workdir, root)].find((path) => known.has(path)) ?? posix.normalize(root);
    let [file, folder] = [root, posix.dirname(root)];
    for (const inner of name.split(' › ').slice(0, -1)) {
      folder = posix.join(folder, inner.replace(/^r#/, ''));
      file = [`${folder}.rs`, `${folder}/mod.rs`].find((path) => known.has(path)) ?? file;
    }
    return file;
  }
  return Promise.resolve(tests.map((test) => ({ ...test, file: test.file && fileOf(test.file, test.name) })));
}
