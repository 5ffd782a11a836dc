import { posix } from 'node:path';
import type { Modules, Sources } from '@/runner/ecosystems/kit/locate/capability';
import { enclosingFunction, lineOf, type SyntaxNode } from '@/runner/syntax';

const IMPORTS = { any: [{ kind: 'import_statement' }, { kind: 'import_from_statement' }] };
const PACKAGING = /(?:^|\/)(?:pyproject\.toml|setup\.py|setup\.cfg)$/;

const isPrivate = (name: string) => name.startsWith('_') && !name.startsWith('__');
const modulePath = (file: string) => file.replace(/(?:\/__init__)?\.py$/, '');

/** The dotted names that a statement may load. In `from a import b`, `b` may be a module too. */
function modulesIn(statement: SyntaxNode): string[] {
  const names = statement.fieldChildren('name').map((name) => (name.field('name') ?? name).text());
  const from = statement.field('module_name')?.text();
  return from === undefined ? names : [from, ...names.map((name) => `${from}${from.endsWith('.') ? '' : '.'}${name}`)];
}

export async function modules({ files }: Sources): Promise<Modules> {
  function resolve(importer: string, module: string): string | undefined {
    const name = module.replace(/^\.+/, '');
    const dots = module.length - name.length;
    const above = importer.split('/').map((_, depth, parts) => parts.slice(0, depth).join('/'));
    // The search path is unknown, so any folder above the importer may be on it, as may its `src`.
    const roots = dots > 0 ? [above.at(-dots) ?? ''] : above.flatMap((folder) => [folder, posix.join(folder, 'src')]);
    return roots
      .map((root) => posix.join(root, name.replaceAll('.', '/')))
      .flatMap((path) => [`${path}.py`, `${path}/__init__.py`])
      .find((file) => files.has(file));
  }

  return {
    namesOf: (file) => [posix.basename(modulePath(file)), ...(file.endsWith('__init__.py') ? ['from .'] : [])],
    importsOf: (importer, root) =>
      root.findAll({ rule: IMPORTS }).flatMap((statement) =>
        modulesIn(statement).flatMap((module) => {
          const file = resolve(importer, module);
          return file ? [{ file, line: lineOf(statement) }] : [];
        }),
      ),
    async isPublic(file, fn) {
      if (![...files].some((path) => PACKAGING.test(path))) return null;
      const names = [fn, ...fn.ancestors()].flatMap((node) => node.field('name')?.text() ?? []);
      const [hiddenName, hiddenModule] = [names.some(isPrivate), modulePath(file).split('/').some(isPrivate)];
      if (hiddenName || enclosingFunction(fn)) return false;
      // A private module's names are often exported again by its package, which this does not follow.
      return hiddenModule ? null : true;
    },
  };
}
