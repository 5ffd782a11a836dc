import type { Guards } from '../kit/guards/capability';
import { CONTROLS } from '../kit/guards/diff';

export const makeGuards: Guards = {
  extensions: ['.c', '.h', '.cc', '.cpp', '.hpp'],
  controlOf({ path }, { commandLines }) {
    const isRun = /(?:^|\/)(?:GNU)?makefile$/i.test(path) && commandLines.some((line) => /\bmake\b/.test(line));
    return isRun ? CONTROLS.scripts : null;
  },
  launchers: /^make$/,
};
