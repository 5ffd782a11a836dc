import { isBuiltin } from 'node:module';
import { isTestPath } from '@/lib/domain/patch';
import type { Thrown } from '@/runner/ecosystems/kit/reproduce/capability';
import { commonMatches, filesMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import { quote } from './imports';
import { resolveOwn, type Project } from './project';

const lettersOf = (name: string) => name.toLowerCase().replace(/^@[^/]*\/|[.-]?js$|[^a-z\d]/g, '');

export const isWrongGuess = ({ message }: Thrown) =>
  /^Cannot find|of undefined|is not a (?:function|constructor)/.test(message);

const missingName = ({ name, message }: Thrown) =>
  name === 'ReferenceError' ? /^([\w$]+) is not defined$/.exec(message)?.[1] : undefined;

/** A page's address is a URL, which has the same fields. */
export function asInput(error: Thrown, text: string): string | null {
  const name = missingName(error);
  if (name === 'location') return URL.canParse(text) ? `const location = new URL(${quote(text)});` : null;
  return name && !/^(?:document|window|navigator)$/.test(name) ? `const ${name} = ${quote(text)};` : null;
}

/** As a playground leaves its stylesheet and its framework. */
export function withoutImport(project: Project, { message }: Thrown, code: string): string | null {
  const missing = /^Cannot find (?:module|package) '([^']+)'/.exec(message)?.[1];
  if (!missing) return null;
  const line = code
    .split('\n')
    .find(
      (one) =>
        /^import |^(?:const|let|var) .* = require\([^)]*\);?$/.test(one) &&
        one.replaceAll('"', "'").includes(`'${missing}'`),
    );
  if (!line || (resolveOwn(project, missing, 'require') && !missing.startsWith('.'))) return null;
  const rest = code.replace(line, '');
  const used = new Set(rest.split(/[^\w$]+/));
  const bound = line.replace(/['"].*/, '').match(/[\w$]+/g) ?? [];
  const isNeeded = bound.some(
    (name) => used.has(name) && !/^(?:import|from|as|type|const|let|var|require)$/.test(name),
  );
  // A script that is loaded only for its effect may be what sets the example up.
  return isNeeded || (bound.length === 1 && !/\.(?:s?css|less|svg)$/.test(missing)) ? null : rest;
}

/** How the project's docs import a name from one of its modules, or make the instance that goes by it. */
async function documentedFor(project: Project, name: string, isUsedAsApi: boolean): Promise<string[]> {
  const word = name.replaceAll('$', '\\$');
  const imported = `import (\\{ ?([A-Za-z0-9_]+, )*${word}(, [A-Za-z0-9_]+)* ?\\}|(\\* as )?${word}) from ['"][^'"]+['"]`;
  const made = `(const|let|var) ${word} = (new )?[A-Za-z_.]+(\\(['"][a-z@][^'"]*['"]\\))?\\(\\)`;
  const lines = await commonMatches(project.workspace, isUsedAsApi ? `${imported}|${made}` : imported, [
    '*.md',
    '*.mdx',
  ]);
  return lines
    .filter((line) => !line.startsWith('import') || resolveOwn(project, line.split(/['"]/)[1] ?? '', 'require'))
    .slice(0, 2)
    .map((line) => `${line.replace(/\{.*\}/, () => `{ ${name} }`)};`);
}

/** Guesses at the import that an example leaves out. Each is tried by running it. */
export async function definitionsOf(project: Project, error: Thrown, code: string): Promise<string[]> {
  const name = missingName(error);
  if (!name || /^(?:location|document|window)$/.test(name)) return [];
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
  const isUsedAsApi = new RegExp(`(?<![\\w$.])(?:window\\.)?${word}(?:\\.[\\w$]+){0,3}\\(`).test(code);
  // Importing what is not exported gives `undefined`, which only a call would complain of.
  const isTold = isUsedAsApi || /^[A-Z]/.test(name);
  const declared = isTold ? '(function|class|const|let|var|exports\\.)' : '(export (function|const)|exports\\.)';
  const definers = await filesMatching(workspace, `${declared} ?${word}([^A-Za-z0-9_]|$)`);
  const sources = definers.filter(
    (file) => /\.[cm]?[jt]s$/.test(file) && !/\.d\.ts$|\.min\./.test(file) && !isTestPath(file),
  );
  const loadsNothing = !/require\(|import /.test(code);

  const guesses = [
    ...(documented ? [documented] : []),
    ...(isTold ? similarlyNamed : []).flatMap((one) => [part(one.name), whole(one.name)]),
    ...(isBuiltin(name) ? [`const ${name} = require('node:${name}');`] : []),
    ...(isUsedAsApi || sources.length > 0 ? named.map((one) => part(one.name)) : []),
    ...sources.slice(0, 3).map((file) => part(`./${file}`)),
    ...(await documentedFor(project, name, isUsedAsApi)),
    ...(isUsedAsApi && loadsNothing ? named.slice(0, 1).map((one) => whole(one.name)) : []),
    ...sources.slice(0, 2).map((file) => whole(`./${file}`)),
  ];
  return [...new Set(guesses)];
}
