import { readJournal } from '../kit/read-journal';
import type { TestFramework } from '../test-framework';
import { unittestPlanting } from './planting';

export const unittest: TestFramework = {
  name: 'unittest',
  read: readJournal,
  titleOf: (name) => name.split('.').at(-1) ?? '',
  listener: {
    ecosystem: 'python',
    programs: [new URL('./unittest_listener.py', import.meta.url)],
    extension: '.unittest',
  },
  planting: unittestPlanting,
};
