import { posix } from 'node:path';
import { z } from 'zod';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { CommandLine } from '@/runner/ecosystems/kit/reproduce/command-line';
import { quote } from '@/runner/sandbox/shell';

const Manifest = z.object({ name: z.string().catch(''), bin: z.union([z.string(), z.record(z.string(), z.string())]) });

function programsIn(manifest: string, folder: string): [string, string][] {
  const { name = '', bin = {} } = Manifest.safeParse(parseJson(manifest)).data ?? {};
  const entries = typeof bin === 'string' ? [[posix.basename(name), bin] as const] : Object.entries(bin);
  return entries.map(([command, file]) => [command, `node "$root"/${quote(posix.join(folder, file))}`]);
}

export const nodeCommandLine: CommandLine = {
  installers: ['npm', 'pnpm', 'yarn'],
  preliminary: /^(?:node|yarn)$/,
  startsServer: /^(?:(?:npm|pnpm|yarn) (?:run )?(?:start|dev|serve)|node \S*(?:server|app)\.\w+)$/,
  loadError: '^(Syntax|Reference)Error|Cannot find module',
  packageRunner: /\bnpx (?:-y |--yes )?([\w-]+)(?:@\S+)?/g,
  programs: {
    isManifest: (path) => posix.basename(path) === 'package.json' && !path.includes('node_modules/'),
    read: programsIn,
  },
};
