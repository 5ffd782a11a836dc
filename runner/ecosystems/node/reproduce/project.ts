import { posix } from 'node:path';
import { exports as resolveExports, type Exports } from 'resolve.exports';
import { z } from 'zod';
import { isTestPath } from '@/lib/domain/patch';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import { unlessThrown } from '@/runner/job/unless-thrown';

const MAX_PACKAGES = 200;
const SOURCE = /\.[cm]?[jt]sx?$/;
const ENDINGS = ['', '.js', '.cjs', '.mjs', '.json', '.ts', '.mts', '.cts', '.tsx', '/index.js', '/index.ts'];

const Names = z.record(z.string(), z.unknown()).optional().catch(undefined);
const Manifest = z.object({
  name: z.string().catch(''),
  type: z.string().optional().catch(undefined),
  main: z.string().optional().catch(undefined),
  exports: z.custom<Exports>().optional(),
  dependencies: Names,
  devDependencies: Names,
});

export type Package = z.infer<typeof Manifest> & { folder: string };

export interface Project {
  workspace: ProjectAtBase;
  files: Set<string>;
  /** The one in the project's working folder comes first. */
  packages: Package[];
}

/** A module of the checkout. Both paths start at the repository root. */
export interface OwnModule {
  file: string;
  /** What to `require`: a package's folder where that will do, since it also holds on commits with another entry. */
  request: string;
  /** The name under which the root package can load it through its own "exports". */
  selfName?: string;
}

export async function openProject(workspace: ProjectAtBase): Promise<Project | null> {
  const { repository, base, config } = workspace;
  const paths = (await repository.listFiles(base)).filter((path) => !/(?:^|\/)node_modules\//.test(path));
  if (!paths.some((path) => SOURCE.test(path))) return null;
  const packages: Package[] = [];
  for (const path of paths
    .filter((one) => posix.basename(one) === 'package.json' && !isTestPath(one))
    .slice(0, MAX_PACKAGES)) {
    const manifest = Manifest.safeParse(parseJson((await repository.readFile(base, path)) ?? '')).data;
    // A manifest that Node.js could not read either names no package.
    if (manifest) packages.push({ ...manifest, folder: posix.dirname(path) });
  }
  const depth = ({ folder }: Package) => (folder === config.workdir ? -1 : folder === '.' ? 0 : folder.length);
  return { workspace, files: new Set(paths), packages: packages.sort((a, b) => depth(a) - depth(b)) };
}

export const isTypeScript = (file: string) => /\.[cm]?tsx?$/.test(file);
export const packageOf = ({ packages }: Project, file: string) =>
  packages
    .filter(({ folder }) => folder === '.' || file.startsWith(`${folder}/`))
    .sort((a, b) => b.folder.length - a.folder.length)[0];
export const dependsOn = ({ packages }: Project, name: string) =>
  packages.some(({ dependencies, devDependencies }) => name in { ...dependencies, ...devDependencies });

function findFile({ files }: Project, path: string): string | undefined {
  const paths = [...ENDINGS.map((ending) => path + ending), path.replace(/\.([cm]?)js$/, '.$1ts')];
  return paths.map((one) => posix.normalize(one)).find((one) => files.has(one));
}

/** Undefined if the package does not export it to that way of loading. */
const exportedTo = (own: Package, subpath: string, require: boolean) =>
  unlessThrown(() => (resolveExports(own, `.${subpath}`, { require }) ?? [])[0]);

function resolveInPackage(project: Project, own: Package, subpath: string, how: 'require' | 'import'): OwnModule {
  const within = (path: string) => posix.join(own.folder, path);
  const plain = within(subpath || (own.main ?? 'index.js'));
  const target = exportedTo(own, subpath, how === 'require') ?? exportedTo(own, subpath, how !== 'require');
  const declared = target ? within(target) : plain;
  const tracked = findFile(project, declared);
  // With no build to make it, an entry that is not in the repository stands for its source.
  const unbuilt = !tracked && !project.workspace.config.build;
  const source = unbuilt
    ? (findFile(
        project,
        declared.replace(/\b(?:dist|lib|build|out)\/(?:cjs\/|esm\/)?/, 'src/').replace(/\.[cm]?js$/, ''),
      ) ?? findFile(project, within(`src${subpath}`)))
    : undefined;
  const file = tracked ?? source ?? declared;
  const isMain = !subpath && !source && !isTypeScript(file) && file === (findFile(project, plain) ?? plain);
  if (isMain) return { file, request: own.folder === '.' ? './' : `./${own.folder}` };
  const isOwnExport = !source && own.folder === '.' && !isTypeScript(file) && exportedTo(own, subpath, true);
  const selfName = isOwnExport && how === 'require' ? own.name + subpath : undefined;
  return { file, request: selfName ? `./${subpath.slice(1)}` : `./${file}`, selfName };
}

/** A playground loads a package by its version, from a registry or from a CDN. */
const packageAt = (specifier: string) =>
  specifier
    .replace(/^(?:npm:|jsr:|https:\/\/[\w.-]+\/(?:npm\/)?)/, '')
    .replace(/(?<=\w)@[\w.^~-]+|\/\+esm$|\?.*$/g, '');

/** Where a specifier of the reporter's leads in the checkout. Null for another package. */
export function resolveOwn(project: Project, written: string, how: 'require' | 'import'): OwnModule | null {
  const specifier = packageAt(written);
  const named = project.packages.find(({ name }) => name && `${specifier}/`.startsWith(`${name}/`));
  if (named) return resolveInPackage(project, named, specifier.slice(named.name.length), how);
  if (!/^(?:\.{1,2}(?:\/|$)|[@~]\/)/.test(specifier)) return null;
  // Their script lay in some folder of the checkout, or beside it.
  const path = specifier.replace(/^(?:\.{1,2}(?:\/|$)|[@~]\/)+/, '').replace(/^node_modules\//, '');
  const [main] = project.packages;
  if (path === '') return main ? resolveInPackage(project, main, '', how) : null;
  const folders = [project.workspace.config.workdir, '.'].flatMap((folder) => [
    folder,
    `${folder}/src`,
    `${folder}/lib`,
  ]);
  const file = folders.map((folder) => findFile(project, `${folder}/${path}`)).find(Boolean);
  if (file) return { file, request: `./${file}` };
  return resolveOwn(project, path, how) ?? { file: path, request: `./${path}` };
}
