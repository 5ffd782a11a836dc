import { delimiter } from 'node:path';
import type { ProjectSupport } from '@/runner/ecosystems/kit/project/capability';
import { joinSet } from '@/runner/ecosystems/kit/tracing/join-set';
import { detectPython } from './detect';
import { hostPython } from './host-python';
import { pythonVersions } from './versions';

export const pythonProject: ProjectSupport = {
  languages: [{ name: 'Python', extensions: ['.py'], stacks: ['python'] }],
  detect: detectPython,
  styleSettings: /^(?:\.?ruff\.toml|\.flake8)$/,
  refusedMemory: /^(?:E +)?MemoryError\b/m,
  dependencies: {
    manifests:
      /[^/]*(?:requirements|constraints)[^/]*\.txt|requirements\/[^/]+|pyproject\.toml|setup\.(?:py|cfg)|Pipfile(?:\.lock)?|(?:poetry|uv|pdm)\.lock|\.python-version/,
    installed: /(?:^|\/)(?:(?:\.?venv|[^/]+\.egg-info)\/|_?version\.py$)/,
    markerFile: 'pyvenv.cfg',
    byProducts: /(?:^|\/)__pycache__\//,
    // Without `-e`, pip copies the project.
    installsOwnCode: /\bpip3? install\b[^&|;\n]*?(?<! -e| --editable) ['"]?\.(?![\w.])|setup\.py install/,
    // pip's five retries cost 8 s a package where one of its indexes is down.
    setupEnv: (downloads) => ({
      PIP_RETRIES: '2',
      PIP_CACHE_DIR: `${downloads}/pip`,
      UV_CACHE_DIR: `${downloads}/uv`,
      UV_LINK_MODE: 'copy',
      POETRY_CACHE_DIR: `${downloads}/poetry`,
    }),
    registryVariables:
      /REQUESTS_CA_BUNDLE|PIP_(?:(?:EXTRA_)?INDEX_URL|FIND_LINKS|NO_INDEX|RETRIES|TRUSTED_HOST|CERT|PROXY|DEFAULT_TIMEOUT)|UV_(?:(?:EXTRA_)?INDEX_URL|DEFAULT_INDEX|NATIVE_TLS)/,
    registryFiles: ['.config/pip/pip.conf', '.pip/pip.conf'].map((path) => ({
      path,
      lasting: false,
      filter: (text) => text,
    })),
  },
  commands: {
    projectBin: '.venv/bin',
    homeBin: '.venv/bin',
    env: () => ({
      // Python checks its bytecode by the second and the size, so it would miss a quick edit of one character.
      PYTHONDONTWRITEBYTECODE: '1',
      PYTHONUNBUFFERED: '1',
      PIP_DISABLE_PIP_VERSION_CHECK: '1',
    }),
    offlineEnv: { PIP_RETRIES: '0' },
    ownCodeEnv: (env, workdir) => ({
      PYTHONPATH: joinSet(delimiter, env.PYTHONPATH, `${workdir}/src`, workdir),
    }),
    toolchainFolder: async () => (await hostPython())?.folder ?? null,
    versions: pythonVersions,
  },
  toolchain: { versionManagers: { PYENV_ROOT: '.pyenv', UV_PYTHON_INSTALL_DIR: '.local/share/uv/python' } },
};
