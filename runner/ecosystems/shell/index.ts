import type { Ecosystem } from '../ecosystem';

export const shell: Ecosystem = {
  name: 'shell',
  project: { languages: [{ name: 'Shell', extensions: ['.sh'] }] },
  guards: { extensions: ['.sh'], importedByPath: true, barePaths: true, checkers: /^shellcheck$/ },
};
