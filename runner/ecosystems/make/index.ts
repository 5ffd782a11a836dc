import type { Ecosystem } from '../ecosystem';
import { CONTROLS } from '../kit/guards/diff';

export const make: Ecosystem = {
  name: 'make',
  project: {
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
  },
  guards: {
    extensions: ['.c', '.h', '.cc', '.cpp', '.hpp'],
    controlOf({ path }, { commandLines }) {
      const isRun = /(?:^|\/)(?:GNU)?makefile$/i.test(path) && commandLines.some((line) => /\bmake\b/.test(line));
      return isRun ? CONTROLS.scripts : null;
    },
    launchers: /^make$/,
  },
};
