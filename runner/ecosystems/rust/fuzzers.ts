/** A workspace's fuzzers have no tests, and often need a nightly compiler or another implementation to compare with. */
import { posix } from 'node:path';
import { parse, stringify } from 'smol-toml';
import { unlessThrown } from '@/runner/job/unless-thrown';
import { quote } from '@/runner/sandbox/shell';
import type { Fallback, Sources } from '../kit/project/capability';
import { asObject } from '../kit/project/manifests';

type Table = Record<string, unknown>;

const readToml = async ({ read }: Sources, path: string) => {
  const text = await read(path);
  return asObject(unlessThrown(() => parse(text)));
};
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const isName = (name: unknown): name is string => typeof name === 'string' && /^\w[\w-]*$/.test(name);

export interface Fuzzer {
  name: string;
  dependencies: Table;
}

/** Those among the members that the workspace lists by name. */
export async function findFuzzers(sources: Sources): Promise<Fuzzer[]> {
  const members = listOf(asObject((await readToml(sources, 'Cargo.toml')).workspace).members).map(String);
  const fuzzers: Fuzzer[] = [];
  for (const member of members.filter((folder) => folder.includes('fuzz'))) {
    const manifest = await readToml(sources, posix.join(member, 'Cargo.toml'));
    const [{ name }, dependencies] = [asObject(manifest.package), asObject(manifest.dependencies)];
    const fuzzes = ['libfuzzer-sys', 'afl', 'honggfuzz'].some((engine) => engine in dependencies);
    if (fuzzes && isName(name)) fuzzers.push({ name, dependencies });
  }
  return fuzzers;
}

const append = (path: string, text: string) => `printf '\\n%s\\n' ${quote(text.trim())} >> ${path}`;

/**
 * Cargo resolves every member, even one that it does not build. So a git repository that only a fuzzer needs, and that
 * cannot be reached, is replaced by an empty package. Code that did use it would not compile.
 */
export async function withoutFuzzersGit(sources: Sources, fuzzers: Fuzzer[]): Promise<Fallback[]> {
  const locked = listOf((await readToml(sources, 'Cargo.lock')).package).map(asObject);
  const source: Table = { empty: { directory: '.empty-crates' } };
  const steps = new Map<string, string>();
  for (const [key, entry] of fuzzers.flatMap(({ dependencies }) => Object.entries(dependencies))) {
    const { git, rev, branch, tag, features, package: name = key } = asObject(entry);
    // Cargo lets a git source be replaced only once it is locked.
    const { version } = locked.find((one) => one.name === name && /^git\+/.test(String(one.source))) ?? {};
    if (typeof git !== 'string' || !isName(name) || !version) continue;
    source[JSON.stringify([git, rev, branch, tag])] = { git, rev, branch, tag, 'replace-with': 'empty' };
    const manifest = {
      package: { name, version },
      features: Object.fromEntries(listOf(features).map((one) => [one, []])),
    };
    const folder = `~/.empty-crates/${name}`;
    const files = [
      append(`${folder}/Cargo.toml`, stringify(manifest)),
      append(`${folder}/.cargo-checksum.json`, '{"files":{}}'),
    ];
    steps.set(name, [`mkdir -p ${folder}/src`, `touch ${folder}/src/lib.rs`, ...files].join(' && '));
  }
  if (steps.size === 0) return [];
  const command = [
    ...steps.values(),
    'mkdir -p ~/.cargo',
    append('~/.cargo/config.toml', stringify({ source })),
    'cargo fetch',
  ];
  const caveat = 'The git dependencies of the fuzzers are left out.';
  return [{ when: /failed to load source for dependency/, command: command.join(' && '), caveat }];
}
