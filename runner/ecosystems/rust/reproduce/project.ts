/** The library crates of a Cargo project. */
import { posix } from 'node:path';
import { parse } from 'smol-toml';
import { z } from 'zod';
import { textsMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';

const Table = z.record(z.string(), z.unknown()).default({});
const Manifest = z.object({
  package: z.object({ name: z.string(), edition: z.unknown().optional(), autotests: z.boolean().optional() }),
  lib: z.object({ name: z.string().optional(), path: z.string().optional() }).optional(),
  test: z.array(z.object({ name: z.string(), path: z.string().optional() })).default([]),
  bin: z
    .array(
      z.object({ name: z.string(), path: z.string().optional(), 'required-features': z.array(z.string()).default([]) }),
    )
    .default([]),
  features: Table,
  dependencies: Table,
  'dev-dependencies': Table,
});

export interface Crate {
  folder: string;
  package: string;
  /** As code names it. */
  name: string;
  root: string;
  /** Must be declared with `extern crate`. */
  isOfFirstEdition: boolean;
  /** The file that all its tests are modules of, if Cargo does not look for them. */
  testsRoot: string | null;
  findsTests: boolean;
  features: string[];
  /** The crates that its tests can use. */
  dependencies: string[];
  /** What it makes public. */
  declares: Set<string>;
}

export interface Project {
  workspace: ProjectAtBase;
  files: string[];
  /** Those nearest the root come first. */
  crates: Crate[];
}

const asName = (name: string) => name.replaceAll('-', '_');

function manifestOf(text: string | null) {
  try {
    return Manifest.safeParse(parse(text ?? '')).data;
  } catch {
    // Tests of a tool may hold manifests that are broken on purpose.
    return undefined;
  }
}

export async function manifestsOf({ repository, base }: ProjectAtBase, files: string[]) {
  const paths = files.filter((one) => /(?:^|\/)Cargo\.toml$/.test(one) && !/(?:^|\/)(?:vendor|tests|fuzz)\//.test(one));
  const manifests = [];
  for (const path of paths) {
    const manifest = manifestOf(await repository.readFile(base, path));
    if (manifest) manifests.push({ folder: posix.dirname(path), manifest });
  }
  return manifests;
}

export async function openProject(workspace: ProjectAtBase): Promise<Project | null> {
  const { repository, base } = workspace;
  const files = await repository.listFiles(base);
  const crates: Crate[] = [];
  for (const { folder, manifest } of await manifestsOf(workspace, files)) {
    const root = posix.join(folder, manifest.lib?.path ?? 'src/lib.rs');
    if (!files.includes(root)) continue;
    const { name, edition = '2015', autotests } = manifest.package;
    const [test] = manifest.test;
    const findsTests = autotests ?? !(edition === '2015' && test);
    const optional = Object.entries(manifest.dependencies).filter(
      ([one, entry]) =>
        Table.safeParse(entry).data?.optional && !JSON.stringify(manifest.features).includes(`"dep:${one}"`),
    );
    crates.push({
      folder,
      root,
      package: name,
      name: asName(manifest.lib?.name ?? name),
      isOfFirstEdition: edition === '2015',
      findsTests,
      testsRoot: test && !findsTests ? posix.join(folder, test.path ?? `tests/${test.name}.rs`) : null,
      features: [...Object.keys(manifest.features), ...optional.map(([one]) => one)],
      dependencies: Object.keys({ ...manifest.dependencies, ...manifest['dev-dependencies'] }).map(asName),
      declares: new Set(),
    });
  }
  if (crates.length === 0) return null;
  crates.sort((a, b) => a.root.split('/').length - b.root.split('/').length || a.name.length - b.name.length);

  const pattern =
    '^ *(pub (const |async |unsafe )*(fn|struct|enum|trait|type|mod|const|static)|macro_rules!|fn) [[:alnum:]_]+';
  for (const { path, text } of await textsMatching(workspace, pattern, '*.rs')) {
    const crate = crates.findLast(({ root }) => path.startsWith(`${posix.dirname(root)}/`));
    // An indented `fn` may be a trait's, which is public with no `pub`.
    if (!text.startsWith('fn')) crate?.declares.add(text.slice(text.lastIndexOf(' ') + 1));
  }
  return { workspace, files, crates };
}
