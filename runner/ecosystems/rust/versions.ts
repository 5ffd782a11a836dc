import { basename, dirname, join } from 'node:path';
import {
  namedVersion,
  pinOfRange,
  pinOfVersion,
  type Install,
  type Pin,
  type ToolchainVersions,
} from '../kit/project/versions';

const channelOf = ({ said }: Install) => /-(nightly|beta)/.exec(said)?.[1] ?? 'stable';

function pinOfChannel(file: string, text: string): Pin | null {
  const [, channel, date] = /^(stable|beta|nightly)(-\d[\d-]+\d)?/.exec(text) ?? [];
  if (!channel) return pinOfVersion(file, text, 2);
  const isNear = (install: Install) => channelOf(install) === channel;
  return { file, text, isNear, fits: date ? ({ bin }) => basename(dirname(bin)).startsWith(channel + date) : isNear };
}

export const rustVersions: ToolchainVersions = {
  name: 'Rust',
  ask: ['rustc', '--version'],
  async pinIn(sources) {
    for (const file of ['rust-toolchain', 'rust-toolchain.toml']) {
      const text = await sources.read(file);
      const channel = /^\s*channel\s*=\s*["']([^"']+)/m.exec(text)?.[1] ?? /^\s*([\w.-]+)\s*$/.exec(text)?.[1];
      if (channel) return pinOfChannel(file, channel);
    }
    const named = await namedVersion(sources, [], ['rust']);
    const least = /^rust-version\s*=\s*"([\d.]+)"/m.exec(await sources.read('Cargo.toml'))?.[1];
    return (named && pinOfChannel(named.file, named.text)) ?? (least ? pinOfRange('Cargo.toml', `>=${least}`) : null);
  },
  plugins: ['rust'],
  folders: (env, home) => [join(env.RUSTUP_HOME ?? join(home, '.rustup'), 'toolchains')],
  launcher: 'rustup',
  // It overrules the file of any commit, for which rustup would try to install into its read-only folder.
  env: ({ bin }) => ({ RUSTUP_TOOLCHAIN: dirname(bin) }),
};
