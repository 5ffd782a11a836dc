import { posix } from 'node:path';
import pLimit from 'p-limit';
import { z } from 'zod';
import type { Checkout } from '@/runner/workspace/types';
import type { JobContext } from '@/runner/workspace/job-context';
import { parseJson } from '@/lib/domain/parse-json';
import { SourceText } from '@/runner/ecosystems/kit/locate/source-text';

/** The tracked files of one commit, each read at most once. */
export interface Sources {
  readonly files: ReadonlySet<string>;
  read(file: string): Promise<SourceText | null>;
}

/** A read may be a git process, and an application loads hundreds of files. */
const READS_AT_ONCE = 8;

function sourcesFrom(files: Iterable<string>, readFile: (file: string) => Promise<string | null>): Sources {
  const tracked = new Set(files);
  const reading = pLimit(READS_AT_ONCE);
  const texts = new Map<string, Promise<SourceText | null>>();
  const load = async (file: string) => {
    const text = tracked.has(file) ? await reading(() => readFile(file)) : null;
    return text === null ? null : new SourceText(text);
  };
  return {
    files: tracked,
    read(file) {
      const text = texts.get(file) ?? load(file);
      texts.set(file, text);
      return text;
    },
  };
}

export async function sourcesOfBase({ workspace: { repository, base } }: JobContext): Promise<Sources> {
  return sourcesFrom(await repository.listFiles(base), (file) => repository.readFile(base, file));
}

/** Read from the worktree, so that they include its patch. */
export async function sourcesOfCheckout({ workspace }: JobContext, checkout: Checkout): Promise<Sources> {
  return sourcesFrom(await workspace.repository.listFiles(checkout.commit), (file) => checkout.readFile('root', file));
}

const Manifest = z.looseObject({ name: z.string().optional() });

/** The repository's npm packages, by folder ('' for the root). */
export async function manifestsOf(sources: Sources): Promise<Map<string, z.infer<typeof Manifest>>> {
  const manifests = new Map<string, z.infer<typeof Manifest>>();
  for (const file of sources.files) {
    if (posix.basename(file) !== 'package.json' || file.includes('node_modules/')) continue;
    const manifest = Manifest.safeParse(parseJson((await sources.read(file))?.text.trim() ?? '')).data;
    if (manifest) manifests.set(file.slice(0, Math.max(file.lastIndexOf('/'), 0)), manifest);
  }
  return manifests;
}

/** The folder of each of them, by its name. Of two with one name, the outer wins. */
export async function packagesOf(sources: Sources): Promise<Map<string, string>> {
  const innerFirst = [...(await manifestsOf(sources))].sort(([a], [b]) => b.length - a.length);
  return new Map(innerFirst.flatMap(([folder, { name }]) => (name ? [[name, folder] as const] : [])));
}
