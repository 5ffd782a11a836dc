import { sourcesOf } from '@/runner/ecosystems/kit/project/sources';
import { PROJECT_SUPPORT } from '@/runner/workspace/project-support';
import type { Checkout, Workspace } from '@/runner/workspace/types';

/** By file of the repository, what a checkout that runs from source loads in its place. */
export type StandIns = Map<string, { path: string; unedited: string; compile(text: string): string }[]>;

export async function standInsIn({ repository }: Workspace, checkout: Checkout): Promise<StandIns> {
  const read = async (file: string) => (await checkout.readFile('root', file)) ?? '';
  const sources = sourcesOf(await repository.listFiles(checkout.commit), read, '.');
  const standIns: StandIns = new Map();
  for (const { standInsForBuild, standInsOf } of PROJECT_SUPPORT) {
    const written = (await standInsForBuild?.(sources)) ?? new Map<string, string>();
    for (const file of written.size > 0 ? sources.files : []) {
      // An edit of a built file that is committed changes nothing, since the build writes it anew.
      const replaced = written.get(file);
      const own = replaced ? [{ path: file, compile: () => replaced }] : (standInsOf?.(sources, file) ?? []);
      const found = own.flatMap((one) => {
        const unedited = written.get(one.path);
        return unedited === undefined ? [] : { ...one, unedited };
      });
      if (found.length > 0) standIns.set(file, found);
    }
  }
  return standIns;
}
