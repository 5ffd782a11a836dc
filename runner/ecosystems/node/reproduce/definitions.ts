import { isBuiltin } from 'node:module';
import { isTestPath } from '@/lib/domain/patch';
import type { Thrown } from '@/runner/ecosystems/kit/reproduce/capability';
import { filesMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import { quote } from './imports';
import type { Project } from './project';

const lettersOf = (name: string) => name.toLowerCase().replace(/^@[^/]*\/|[.-]?js$|[^a-z\d]/g, '');

export const isWrongGuess = ({ message }: Thrown) =>
  /^Cannot find|of undefined|is not a (?:function|constructor)/.test(message);

/** Guesses at the import that an example leaves out. Each is tried by running it. */
export async function definitionsOf(
  project: Project,
  { name: kind, message }: Thrown,
  code: string,
): Promise<string[]> {
  const name = kind === 'ReferenceError' ? /^([\w$]+) is not defined$/.exec(message)?.[1] : undefined;
  if (!name) return [];
  const { workspace, packages } = project;
  const word = name.replaceAll('$', '\\$');
  const whole = (from: string) => `import ${name} from ${quote(from)};`;
  const part = (from: string) => `import { ${name} } from ${quote(from)};`;
  const named = packages.filter((one) => one.name).slice(0, 4);

  const readme =
    (await workspace.repository.readFile(
      workspace.base,
      [...project.files].find((file) => /^readme/i.test(file)) ?? 'README.md',
    )) ?? '';
  const documented = new RegExp(
    `^(?:(?:const|let|var) ${word} = require\\(['"][^'"]+['"]\\)[\\w.]*|import (?:\\* as )?${word} from ['"][^'"]+['"])`,
    'm',
  ).exec(readme)?.[0];
  const similarlyNamed = packages.filter(
    (one) => one.name && lettersOf(name).length > 1 && lettersOf(one.name).includes(lettersOf(name)),
  );
  const definers = await filesMatching(
    workspace,
    `(function|class|const|let|var|exports\\.) ?${word}([^A-Za-z0-9_]|$)`,
  );
  const sources = definers.filter(
    (file) => /\.[cm]?[jt]s$/.test(file) && !/\.d\.ts$|\.min\./.test(file) && !isTestPath(file),
  );
  const isUsedAsApi = new RegExp(`(?<![\\w$.])${word}(?:\\(|\\.[\\w$]+\\()`).test(code);
  const loadsNothing = !/require\(|import /.test(code);

  const guesses = [
    ...(documented ? [documented] : []),
    ...similarlyNamed.flatMap((one) => [part(one.name), whole(one.name)]),
    ...(isBuiltin(name) ? [`const ${name} = require('node:${name}');`] : []),
    ...(isUsedAsApi || sources.length > 0 ? named.map((one) => part(one.name)) : []),
    ...sources.slice(0, 3).map((file) => part(`./${file}`)),
    ...(isUsedAsApi && loadsNothing ? named.slice(0, 1).map((one) => whole(one.name)) : []),
    ...sources.slice(0, 2).map((file) => whole(`./${file}`)),
  ];
  return [...new Set(guesses)];
}
