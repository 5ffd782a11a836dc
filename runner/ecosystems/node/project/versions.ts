import { join } from 'node:path';
import { asObject, parseObject } from '@/runner/ecosystems/kit/project/manifests';
import {
  namedVersion,
  pinOfRange,
  pinOfVersion,
  type ToolchainVersions,
} from '@/runner/ecosystems/kit/project/versions';
import { codeRangeMb } from '@/runner/sandbox/memory-cap';

/** The names of the long-term releases, from version 4 on in steps of two. */
const LTS_NAMES = 'argon boron carbon dubnium erbium fermium gallium hydrogen iron jod krypton'.split(' ');

function numbered(text: string): string {
  const index = LTS_NAMES.findIndex((name) => text.toLowerCase() === `lts/${name}`);
  return index === -1 ? text : String(4 + 2 * index);
}

export const nodeVersions: ToolchainVersions = {
  name: 'Node.js',
  ask: ['node', '--version'],
  async pinIn(sources) {
    const named = await namedVersion(sources, ['.nvmrc', '.node-version'], ['nodejs', 'node']);
    const { volta, engines } = parseObject(await sources.read('package.json'));
    return (
      (named && pinOfVersion(named.file, named.text, 1, numbered(named.text))) ??
      pinOfVersion('package.json', String(asObject(volta).node), 1) ??
      pinOfRange('package.json', asObject(engines).node)
    );
  },
  plugins: ['nodejs', 'node'],
  folders: (env, home) => [
    join(env.NVM_DIR ?? join(home, '.nvm'), 'versions/node'),
    ...(env.FNM_DIR ? [env.FNM_DIR] : [join(home, '.local/share/fnm'), join(home, '.fnm')]).map((fnm) =>
      join(fnm, 'node-versions'),
    ),
    join(env.VOLTA_HOME ?? join(home, '.volta'), 'tools/image/node'),
  ],
  launcher: 'volta-shim',
  oldest: '18.0.0',
  unusedMbPerThread: ({ version }) => codeRangeMb(version),
};
