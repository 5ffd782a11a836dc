import { posix } from 'node:path';
import { groupBy } from '@/lib/domain/group-by';
import type { Modules, Sources } from '@/runner/ecosystems/kit/locate/capability';
import { enclosingFunction, isKind, lineOf, partsOf, type SyntaxNode } from '@/runner/syntax';

export const javaFiles = ({ files }: Sources) => [...files].filter((file) => file.endsWith('.java'));

/** Finds the tracked file for a path that starts at its package, such as `shop/Cart.java`. The usual source folder wins. */
export function fileFinder(sources: Sources): (path: string) => string | null {
  const byName = groupBy(javaFiles(sources), (file) => posix.basename(file));
  return (path) => {
    const found = byName.get(posix.basename(path))?.filter((file) => `/${file}`.endsWith(`/${path}`)) ?? [];
    return found.find((file) => file.endsWith(`src/main/java/${path}`)) ?? found[0] ?? null;
  };
}

function isVisible(node: SyntaxNode): boolean {
  const modifiers = partsOf(node).find((part) => isKind(part, 'modifiers'));
  const has = (...words: string[]) => modifiers?.children().some((word) => isKind(word, ...words)) ?? false;
  return has('public', 'protected') || (isKind(node.parent(), 'interface_body') && !has('private'));
}

export async function modules(sources: Sources): Promise<Modules> {
  const find = fileFinder(sources);
  return {
    namesOf: (file) => [posix.basename(file, '.java')],
    importsOf(importer, root) {
      const imported = root.findAll({ rule: { kind: 'import_declaration' } }).flatMap((statement) => {
        const path = partsOf(statement)[0]?.text().replaceAll('.', '/') ?? '';
        // What follows a class's name is a member of it.
        const file = find(`${path}.java`) ?? find(`${posix.dirname(path)}.java`);
        return file ? [{ file, line: lineOf(statement) }] : [];
      });
      // A class of the same package needs no import, so its first mention stands for one.
      const [, own = ''] = /^package\s+([\w.]+)/m.exec(root.text()) ?? [];
      const mentions = root.findAll({
        rule: { any: [{ kind: 'type_identifier' }, { kind: 'identifier' }], regex: '^[A-Z]' },
      });
      const beside = [...groupBy(mentions, (name) => name.text())].flatMap(([name, [first]]) => {
        const file = find(posix.join(own.replaceAll('.', '/'), `${name}.java`));
        return file && first && file !== importer ? [{ file, line: lineOf(first) }] : [];
      });
      return [...imported, ...beside];
    },
    async isPublic(file, fn) {
      if (enclosingFunction(fn) || /\/internal\//.test(file)) return false;
      return [fn, ...fn.ancestors().filter((node) => String(node.kind()).endsWith('_declaration'))].every(isVisible);
    },
  };
}
