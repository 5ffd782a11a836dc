import { posix } from 'node:path';
import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { Sources } from '@/runner/ecosystems/kit/locate/capability';

const Manifest = z.looseObject({ name: z.string().optional() });

/** The repository's npm packages, by folder ('' for the root). */
export async function manifestsOf(sources: Sources): Promise<Map<string, z.infer<typeof Manifest>>> {
  const manifests = new Map<string, z.infer<typeof Manifest>>();
  for (const file of sources.files) {
    if (posix.basename(file) !== 'package.json' || file.includes('node_modules/')) continue;
    const manifest = Manifest.safeParse(parseJson((await sources.read(file))?.text ?? '')).data;
    if (manifest) manifests.set(file.slice(0, Math.max(file.lastIndexOf('/'), 0)), manifest);
  }
  return manifests;
}

/** The folder of each of them, by its name. Of two with one name, the outer wins. */
export async function packagesOf(sources: Sources): Promise<Map<string, string>> {
  const innerFirst = [...(await manifestsOf(sources))].sort(([a], [b]) => b.length - a.length);
  return new Map(innerFirst.flatMap(([folder, { name }]) => (name ? [[name, folder] as const] : [])));
}
