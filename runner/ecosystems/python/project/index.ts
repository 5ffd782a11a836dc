import { delimiter } from 'node:path';
import type { ProjectSupport } from '@/runner/ecosystems/kit/project/capability';
import { pythonDependencies } from './dependencies';
import { detectPython } from './detect';
import { hostPython } from './host-python';

export const pythonProject: ProjectSupport = {
  languages: [{ name: 'Python', extensions: ['.py'], stacks: ['python'] }],
  detect: detectPython,
  styleSettings: /^(?:\.?ruff\.toml|\.flake8)$/,
  refusedMemory: /^(?:E +)?MemoryError\b/m,
  dependencies: pythonDependencies,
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
      PYTHONPATH: [env.PYTHONPATH, `${workdir}/src`, workdir].filter(Boolean).join(delimiter),
    }),
    async toolchainFolder(files) {
      const pinsVersion = files.some((path) => /\.(?:python-version|tool-versions)$/.test(path));
      return pinsVersion ? null : ((await hostPython())?.folder ?? null);
    },
  },
  toolchain: { versionManagers: { PYENV_ROOT: '.pyenv', UV_PYTHON_INSTALL_DIR: '.local/share/uv/python' } },
};
