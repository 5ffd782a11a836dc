import { readFileSync } from 'node:fs';
import type { ProjectSupport } from '../kit/project/capability';
import { frameworksIn, keepLines } from '../kit/project/manifests';
import { findFuzzers, withoutFuzzersGit } from './fuzzers';
import { rustVersions } from './versions';

const WARM_UP = new URL('./warm-up.sh', import.meta.url);

export const rustProject: ProjectSupport = {
  languages: [{ name: 'Rust', extensions: ['.rs'], stacks: ['rust'] }],
  async detect(sources) {
    const { has, read } = sources;
    if (!has('Cargo.toml')) return null;
    const downloads = /^\[workspace\]|dependencies\.|dependencies\]\s*^[\w"]/m.test(
      (await read('Cargo.toml')).replace(/^#.*/gm, ''),
    );
    const fuzzers = await findFuzzers(sources);
    const members = ['--workspace', ...fuzzers.map(({ name }) => `--exclude ${name}`)].join(' ');
    const warmUp = (tests: string) => `tests='${tests}'\nset -- ${members}\n${readFileSync(WARM_UP, 'utf8')}`;
    return {
      testRunner: 'cargo test',
      warmUp: warmUp(''),
      // The libraries' own tests are enough to have every dependency of the others compiled.
      topUp: warmUp('--lib'),
      fallbacks: () => withoutFuzzersGit(sources, fuzzers),
      commands: {
        setup: downloads ? 'cargo fetch' : undefined,
        build: `cargo build ${members}`,
        test: `cargo test ${members} --no-fail-fast`,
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
    stores: { home: ['.cargo/registry', '.cargo/git'], worktree: ['target'] },
    // Cargo mends a lock file that does not fit, from the versions that it has.
    lentFiles: (borrower, lender) =>
      lender.filter((path) => /(?:^|\/)Cargo\.lock$/.test(path) && borrower.includes(path)),
    markerFile: '.dependencies-only',
    byProducts: /(?:^|\/)target\/(?:(?:debug|release|tmp)\/|CACHEDIR\.TAG$|\.rust\w+\.json$|\.dependencies-only$)/,
    // With no lock file, Cargo would take the newest versions, even those that need a newer compiler.
    setupEnv: () => ({ CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS: 'fallback' }),
    registryVariables: /CARGO_HTTP_(?:CAINFO|PROXY)/,
    registryFiles: [
      {
        path: '.cargo/config.toml',
        lasting: true,
        filter: keepLines(/^\s*(?:\[|(?:replace-with|registry|index|protocol|cainfo)\s*=)/),
      },
    ],
  },
  commands: { versions: rustVersions, offlineEnv: { CARGO_NET_OFFLINE: 'true' } },
  toolchain: { versionManagers: { RUSTUP_HOME: '.rustup' }, privateFolders: ['.cargo'] },
};
