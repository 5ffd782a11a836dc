import type { Ecosystem } from '../ecosystem';

export const swift: Ecosystem = {
  name: 'swift',
  project: {
    languages: [{ name: 'Swift', extensions: ['.swift'], stacks: ['swift'] }],
    styleSettings: /^\.swiftlint\.yml$/,
  },
  guards: { extensions: ['.swift'] },
};
