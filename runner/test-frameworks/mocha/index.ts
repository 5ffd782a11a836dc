import { javascriptPlanting, nodeListener } from '../kit/javascript';
import { readJournal } from '../kit/read-journal';
import type { TestFramework } from '../test-framework';
import { oneTest } from './one-test';

export const mocha: TestFramework = {
  name: 'Mocha',
  read: readJournal,
  listener: nodeListener(new URL('./listener.cjs', import.meta.url), '.mocha'),
  planting: javascriptPlanting(),
  oneTest,
};
