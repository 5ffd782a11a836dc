import { dirname, join } from 'node:path';
import { namedVersion, pinOfRange, pinOfVersion, type ToolchainVersions } from '../kit/project/versions';

export const goVersions: ToolchainVersions = {
  name: 'Go',
  ask: ['go', 'version'],
  async pinIn(sources) {
    const named = await namedVersion(sources, ['.go-version'], ['golang', 'go']);
    const least = /^go (\d+(?:\.\d+){1,2})/m.exec(await sources.read('go.mod'))?.[1];
    return (named && pinOfVersion(named.file, named.text, 2)) ?? (least ? pinOfRange('go.mod', `>=${least}`) : null);
  },
  plugins: ['golang', 'go'],
  folders: (_, home) => [join(home, 'sdk')],
  env: ({ bin }) => ({ GOROOT: dirname(bin) }),
};
