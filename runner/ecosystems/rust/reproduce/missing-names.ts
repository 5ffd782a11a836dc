/** Finds the imports and features that an example lacks: in the project's source, and in what the compiler suggests. */
import { posix } from 'node:path';
import type { Thrown } from '@/runner/ecosystems/kit/reproduce/capability';
import { compilerLogOf } from '@/runner/ecosystems/kit/reproduce/compiled/probe';
import { filesMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import { isKind, nodesOf, parseByExtension } from '@/runner/syntax';
import type { Crate, Project } from './project';

const MISSING =
  /^error(?:\[\w+\])?: (?:cannot find (?!module or crate `serde)[\w ,]+|failed to resolve: use of un[\w ]+) `(\w+)`/;
const COMMON_FEATURES = ['full', 'derive', 'macros', 'serde'];

/** The shortest public path of something that a crate declares: that of the outermost module which passes it on. */
async function pathIn({ workspace }: Project, crate: Crate, file: string, name: string): Promise<string | null> {
  const read = async (path: string) => (await workspace.repository.readFile(workspace.base, path)) ?? '';
  const root = parseByExtension(file, await read(file));
  const kinds = ['struct_item', 'enum_item', 'function_item', 'trait_item', 'type_item', 'mod_item', 'const_item'];
  const item = (root ? nodesOf(root, ...kinds, 'macro_definition') : []).find(
    (node) => node.field('name')?.text() === name && !node.ancestors().some((one) => isKind(one, 'impl_item', 'block')),
  );
  if (!item) return null;
  if (item.kind() === 'macro_definition') return `${crate.name}::${name}`;
  const folder = posix.dirname(crate.root);
  const inFiles =
    file === crate.root
      ? []
      : posix
          .relative(folder, file)
          .replace(/(?:\/mod)?\.rs$/, '')
          .split('/');
  const inline = item.ancestors().flatMap((node) => (node.kind() === 'mod_item' ? [node.field('name')?.text()] : []));
  const modules = [...inFiles, ...inline.reverse()];
  for (let depth = 0; depth <= inFiles.length; depth++) {
    const stem = posix.join(folder, ...inFiles.slice(0, depth));
    const text = depth === 0 ? await read(crate.root) : (await read(`${stem}.rs`)) + (await read(`${stem}/mod.rs`));
    if (new RegExp(String.raw`^pub use [^;]*(?:\b${name}\b|\b${modules[depth]}::\*)`, 'm').test(text))
      return [crate.name, ...inFiles.slice(0, depth), name].join('::');
  }
  return [crate.name, ...modules, name].join('::');
}

async function projectPath(project: Project, name: string): Promise<string | null> {
  const pattern = `^ *(pub (const |async |unsafe )*(fn|struct|enum|trait|type|mod|const)|macro_rules!) ${name}([^[:alnum:]_]|$)`;
  const files = await filesMatching(project.workspace, pattern);
  const paths: string[] = [];
  for (const crate of project.crates) {
    for (const file of files.filter((one) => one.startsWith(`${posix.dirname(crate.root)}/`)).slice(0, 8)) {
      const path = await pathIn(project, crate, file, name);
      if (path) paths.push(path);
    }
    if (paths.length > 0) break;
  }
  return paths.sort((a, b) => a.split('::').length - b.split('::').length)[0] ?? null;
}

/** One guess, with a line for every name that is missing. Failing that, the features that crates commonly offer. */
export async function definitionsOf(project: Project, error: Thrown, code: string): Promise<string[]> {
  const { crates } = project;
  const log = compilerLogOf(error);
  const rank = (path: string) =>
    (crates.some(({ name }) => path.startsWith(`${name}::`)) ? 0 : path.startsWith('std::') ? 100 : 200) +
    path.split('::').length;
  const byName = new Map<string, string>();
  for (const complaint of log.split(/^(?=error)/m).slice(0, 30)) {
    const name = MISSING.exec(complaint)?.[1];
    if (name && byName.has(name)) continue;
    const suggested = [...complaint.matchAll(/^ *\d+ +\+ +use ([\w:]+);$/gm)].map(([, path = '']) => path);
    const best = (name && (await projectPath(project, name))) ?? suggested.sort((a, b) => rank(a) - rank(b))[0];
    if (best && !code.includes(`use ${best};`)) byName.set(best.replace(/.*::/, ''), `use ${best};`);
  }
  const gated = [...log.matchAll(/gated behind the `([\w-]+)` feature/g)].map(([, feature]) => feature);
  const lines = [...byName.values(), ...(gated.length > 0 ? [`// features: ${[...new Set(gated)].join(' ')}`] : [])];
  const offered = COMMON_FEATURES.filter((one) => crates.some(({ features }) => features.includes(one)));
  const wider =
    log && offered.length > 0 && !code.includes('// features:') ? [`// features: ${offered.join(' ')}`] : [];
  return lines.length > 0 ? [lines.join('\n')] : wider;
}
