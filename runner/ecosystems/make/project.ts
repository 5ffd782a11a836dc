import type { ProjectSupport } from '../kit/project/capability';

export const makeProject: ProjectSupport = {
  languages: [
    { name: 'C', extensions: ['.c'] },
    { name: 'C++', extensions: ['.cc', '.cpp', '.cxx'] },
  ],
  async detect({ has, read }) {
    const name = ['GNUmakefile', 'makefile', 'Makefile'].find(has);
    if (!name) return null;
    const makefile = await read(name);
    const target = (...names: string[]) => {
      const found = names.find((one) => new RegExp(`^${one}\\s*:(?!=)`, 'm').test(makefile));
      return found && `make ${found}`;
    };
    return {
      testRunner: null,
      commands: { build: target('build', 'all'), test: target('test', 'check'), lint: target('lint') },
    };
  },
  onlyRunsTasks: true,
  refusedMemory: /std::bad_alloc/,
  dependencies: { filesReadBy: (command) => (/\bmake\b/.test(command) ? ['Makefile'] : []) },
};
