import { posix } from 'node:path';
import type { Modules, Sources } from '@/runner/ecosystems/kit/locate/capability';
import { enclosingFunction, isKind, lineOf, partsOf, type SyntaxNode } from '@/runner/syntax';

const IMPORTS = {
  any: [{ kind: 'use_declaration' }, { kind: 'mod_item', not: { has: { field: 'body', kind: 'declaration_list' } } }],
};

const nameOf = (file: string) => posix.basename(file.replace(/(?:\/mod)?\.rs$/, ''));
const crateOf = (file: string) => /^(.*\/)?src\//.exec(file)?.[0] ?? null;

/** Whether a function is marked for all to call, or belongs to a trait, whose methods are as public as it is. */
function isMarkedPublic(fn: SyntaxNode): boolean {
  const owner = fn.parent()?.parent();
  return Boolean(owner?.field('trait')) || isKind(owner, 'trait_item') || partsOf(fn)[0]?.text() === 'pub';
}

export async function modules({ files, read }: Sources): Promise<Modules> {
  return {
    namesOf: (file) => [nameOf(file)],
    // Paths are not resolved: a module counts as imported if a `use` or `mod` of the same crate names it.
    importsOf(importer, root) {
      const crate = crateOf(importer);
      const siblings = [...files].filter(
        (file) => file.endsWith('.rs') && file !== importer && crateOf(file) === crate,
      );
      return root.findAll({ rule: IMPORTS }).flatMap((item) => {
        const words = /^(?:pub\S* )?use (?:std|core|alloc)::/.test(item.text()) ? [] : item.text().split(/\W+/);
        return siblings.filter((file) => words.includes(nameOf(file))).map((file) => ({ file, line: lineOf(item) }));
      });
    },
    async isPublic(file, fn) {
      const crate = crateOf(file);
      const library = crate === null ? null : await read(`${crate}lib.rs`);
      if (!library || crate === null) return null;
      if (enclosingFunction(fn) || !isMarkedPublic(fn)) return false;
      const path = file.slice(crate.length).replace(/(?:\/mod)?\.rs$/, '');
      // A private module's items are often exported again, which this does not follow.
      return path === 'lib' || library.text.includes(`pub mod ${path};`) ? true : null;
    },
  };
}
