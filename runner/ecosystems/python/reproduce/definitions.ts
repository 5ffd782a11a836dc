/** What people leave out of their examples, and what they leave in although it is not needed. */
import type { Thrown } from '@/runner/ecosystems/kit/reproduce/capability';
import { commonMatches, filesMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import { quote } from './body';
import { isOwnModule, modulesOf, type Project } from './project';

const STANDARD = {
  collections: 'Counter OrderedDict defaultdict deque namedtuple',
  dataclasses: 'dataclass field',
  datetime: 'date datetime time timedelta timezone',
  decimal: 'Decimal',
  enum: 'Enum Flag IntEnum auto',
  fractions: 'Fraction',
  functools: 'partial reduce',
  io: 'BytesIO StringIO',
  itertools: 'chain count cycle islice repeat',
  pathlib: 'Path',
  pprint: 'pprint',
  textwrap: 'dedent',
  typing: 'Annotated Any Callable Dict Generic List Literal NamedTuple Optional Set Tuple TypeVar TypedDict Union',
};
const USUAL = new Map([
  ['asyncio', 'import asyncio'],
  ['np', 'import numpy as np'],
  ['pd', 'import pandas as pd'],
  ['tmp_path', 'import pathlib, tempfile\ntmp_path = pathlib.Path(tempfile.mkdtemp())'],
]);

const missingName = ({ name, message }: Thrown) =>
  name === 'NameError' ? /^name '(\w+)' is not defined/.exec(message)?.[1] : undefined;

export const isWrongGuess = ({ name, message }: Thrown) =>
  /Import|ModuleNotFound/.test(name) || /has no attribute|not callable/.test(message);

/** How the project's own docs and tests import a name, or make it in a fixture of one line. */
async function habitsFor({ workspace, files }: Project, name: string): Promise<string[]> {
  const pattern = `from [a-zA-Z][a-zA-Z0-9_.]* import ([a-zA-Z0-9_]+, )*([a-zA-Z0-9_]+ as )?${name}(,|$)|import [a-zA-Z0-9_.]+ as ${name}$`;
  const imports = await commonMatches(workspace, pattern, ['*.py', '*.md', '*.rst']);
  const fixture = new RegExp(`fixture.*\\ndef ${name}\\((?:request)?\\).*:\\n +return (.+)`);
  const fixtures: string[] = [];
  for (const file of files.filter((path) => path.endsWith('conftest.py')).slice(0, 2)) {
    const made = fixture.exec((await workspace.repository.readFile(workspace.base, file)) ?? '')?.[1];
    if (made) fixtures.push(`${name} = ${made}`);
  }
  return [...fixtures, ...imports.slice(0, 2).map((line) => line.replace(/(?<=import )(?:\w+, )+|,$/g, ''))];
}

/** Guesses at the import that an example leaves out. Each is tried by running it. */
export async function definitionsOf(project: Project, error: Thrown, code: string): Promise<string[]> {
  const name = missingName(error);
  if (!name) return [];
  const modules = modulesOf(project);
  const definers = new Set(
    await filesMatching(project.workspace, `^((async )?def|class) ${name}[(:]|^${name}(: .*)? =`),
  );
  const homes = modules.filter(({ file }) => definers.has(file) && !/^(?:docs?|examples?|bench\w*)\//.test(file));
  const fromHomes = homes
    .slice(0, 2)
    .flatMap((home) => [home.name.split('.')[0], home.name].map((from) => `from ${from} import ${name}`));
  const namesake = modules.find((module) => module.name.split('.').at(-1) === name)?.name;
  const isModule = code.includes(`${name}.`);
  const asModule = namesake?.includes('.')
    ? `from ${namesake.slice(0, -name.length - 1)} import ${name}`
    : `import ${name}`;
  const standard = Object.entries(STANDARD).filter(([, names]) => names.split(' ').includes(name));
  const main = modules.find(({ file }) => file.endsWith('/__init__.py'))?.name;
  const guesses = [
    namesake && isModule && asModule,
    ...fromHomes,
    ...standard.map(([module]) => `from ${module} import ${name}`),
    USUAL.get(name),
    isModule && asModule,
    ...(await habitsFor(project, name)),
    isModule && main && name.length <= 4 && `import ${main} as ${name}`,
  ];
  return [...new Set(guesses.flatMap((guess) => guess || []))];
}

export function asInput(error: Thrown, text: string): string | null {
  const name = missingName(error);
  return name ? `${name} = ${quote(text)}` : null;
}

/** A library that only prints more prettily is not needed either. */
export function withoutImport(project: Project, { name, message }: Thrown, code: string): string | null {
  const module = name === 'ModuleNotFoundError' ? /^No module named '(\w+)'$/.exec(message)?.[1] : undefined;
  if (!module || isOwnModule(project, module)) return null;
  const statement = new RegExp(
    `^(?:import ${module}(?:\\.\\w+)*(?: as (\\w+))?|from ${module}[\\w.]* import ([\\w, ]+))$`,
    'm',
  );
  const [line, alias, names] = statement.exec(code) ?? [];
  if (!line) return null;
  const rest = code.replace(statement, '');
  const bound = names?.split(',').map((one) => one.trim().split(' ').at(-1)) ?? [alias ?? module];
  const used = new Set(rest.replace(/#.*/g, '').split(/\W+/));
  return bound.every((one = '') => !used.has(one) || /^p?print$/.test(one)) ? rest : null;
}
