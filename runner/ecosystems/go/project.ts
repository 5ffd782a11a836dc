import type { ProjectSupport } from '../kit/project/capability';
import { frameworksIn } from '../kit/project/manifests';

export const goProject: ProjectSupport = {
  languages: [{ name: 'Go', extensions: ['.go'], stacks: ['go'] }],
  async detect({ has, read }) {
    if (!has('go.mod')) return null;
    const downloads = /^require\b/m.test(await read('go.mod')) && !has('vendor/modules.txt');
    return {
      testRunner: 'go test',
      commands: {
        setup: downloads ? 'go mod download' : undefined,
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
    byProducts: /go\.sum$/,
    registryVariables: /GO(?:PROXY|SUMDB|NOSUMDB|PRIVATE)/,
  },
  commands: { offlineEnv: { GOPROXY: 'off' } },
  toolchain: { folderVariables: ['GOROOT'], privateFolders: ['go'] },
};
