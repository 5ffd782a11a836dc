import type { ProjectSupport } from '../kit/project/capability';
import { frameworksIn, keepLines } from '../kit/project/manifests';

export const rustProject: ProjectSupport = {
  languages: [{ name: 'Rust', extensions: ['.rs'], stacks: ['rust'] }],
  async detect({ has, read }) {
    if (!has('Cargo.toml')) return null;
    const downloads = /^\[workspace\]|dependencies\.|dependencies\]\s*^[\w"]/m.test(
      (await read('Cargo.toml')).replace(/^#.*/gm, ''),
    );
    return {
      testRunner: 'cargo test',
      commands: {
        setup: downloads ? 'cargo fetch' : undefined,
        build: 'cargo build --workspace',
        test: 'cargo test --workspace --no-fail-fast',
      },
    };
  },
  frameworks: frameworksIn('Cargo.toml', {
    axum: /(?:^|\.)axum\b/m,
    actix: /(?:^|\.)actix-web\b/m,
    rocket: /(?:^|\.)rocket\b/m,
  }),
  styleSettings: /^\.?rustfmt\.toml$/,
  refusedMemory: /memory allocation of \d+ bytes failed/,
  dependencies: {
    manifests: /Cargo\.(?:toml|lock)/,
    installed: /(?:^|\/)Cargo\.lock$/,
    registryVariables: /CARGO_HTTP_CAINFO/,
    registryFiles: [
      {
        path: '.cargo/config.toml',
        lasting: true,
        filter: keepLines(/^\s*(?:\[|(?:replace-with|registry|index|protocol|cainfo)\s*=)/),
      },
    ],
  },
  commands: { offlineEnv: { CARGO_NET_OFFLINE: 'true' } },
  toolchain: { versionManagers: { RUSTUP_HOME: '.rustup' }, privateFolders: ['.cargo'] },
};
