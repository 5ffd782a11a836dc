import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import type { Playbook } from '@/lib/contracts/playbook';
import { layerOf } from '@/lib/domain/investigation/playbooks';
import { singleton } from '@/lib/server/platform/singleton';
import { readPlaybook } from './read-playbook';

/** Those in the `playbooks` folder. The id of each is its path there, such as `categories/race`. */
export const shippedPlaybooks = singleton('playbooks', async (): Promise<Playbook[]> => {
  const folder = path.join(/* turbopackIgnore: true */ process.cwd(), 'playbooks');
  const names = (await readdir(folder, { recursive: true })).filter((name) => name.endsWith('.md')).sort();
  const playbooks = await Promise.all(
    names.map(async (name) => ({
      ...readPlaybook(name, await readFile(path.join(/* turbopackIgnore: true */ folder, name))),
      id: name.replace(/\.md$/, ''),
      shipped: true,
    })),
  );
  return playbooks.sort((a, b) => layerOf(a) - layerOf(b));
});
