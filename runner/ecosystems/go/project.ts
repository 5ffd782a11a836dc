import { posix } from 'node:path';
import type { ProjectSupport } from '../kit/project/capability';
import { frameworksIn, keepLines } from '../kit/project/manifests';
import { goVersions } from './versions';

const REGISTRY_KEYS = 'GO(?:PROXY|NOPROXY|SUMDB|NOSUMDB|PRIVATE|INSECURE)';

/** A module with a vendor folder has its dependencies in the repository, and they must match its own go.mod. */
function lentFiles(borrower: string[], lender: string[]): string[] {
  const hasBeside = (path: string, name: string) => borrower.includes(posix.join(posix.dirname(path), name));
  return lender.filter(
    (path) =>
      /(?:^|\/)go\.(?:mod|sum)$/.test(path) && hasBeside(path, 'go.mod') && !hasBeside(path, 'vendor/modules.txt'),
  );
}

export const goProject: ProjectSupport = {
  languages: [{ name: 'Go', extensions: ['.go'], stacks: ['go'] }],
  async detect({ has }) {
    if (!has('go.mod')) return null;
    return {
      testRunner: 'go test',
      // Compiles and vets all that the tests and the lint need, and runs none. Go's cache goes by content.
      warmUp: 'go build ./...; go test -exec true ./...; go vet ./...',
      // Compiles without linking, since no linked program is cached.
      topUp: 'go list -export ./...',
      // A test compiles what it needs, and `./...` may hold a package that only its tests can build.
      runsFromSource: true,
      commands: {
        // Even with nothing to download there is a set-up, so that the standard library is compiled only once.
        setup: has('vendor/modules.txt') ? 'go version' : 'go mod download',
        build: 'go build ./...',
        test: 'go test ./...',
        lint: 'go vet ./...',
      },
    };
  },
  frameworks: frameworksIn('go.mod', {
    gin: /gin-gonic\/gin\s/,
    echo: /labstack\/echo[\s/]/,
    fiber: /gofiber\/fiber[\s/]/,
  }),
  styleSettings: /^\.golangci\.ya?ml$/,
  refusedMemory: /fatal error: (?:runtime: )?out of memory/,
  dependencies: {
    manifests: /go\.(?:mod|sum|work)/,
    stores: { home: ['go/pkg', '.cache/go-build', 'Library/Caches/go-build'] },
    lentFiles,
    byProducts: /go\.sum$/,
    registryVariables: new RegExp(REGISTRY_KEYS),
    registryFiles: ['.config/go/env', 'Library/Application Support/go/env'].map((path) => ({
      path,
      lasting: false,
      filter: keepLines(new RegExp(`^${REGISTRY_KEYS}=`)),
    })),
  },
  commands: {
    // Go would repeat a test's last pass from its cache, and so hide one that fails now and then.
    env: () => ({ GOFLAGS: '-count=1' }),
    offlineEnv: { GOPROXY: 'off' },
    versions: goVersions,
  },
  toolchain: { folderVariables: ['GOROOT'], privateFolders: ['go'] },
};
