import { javascriptPlanting, nodeListener } from '../kit/javascript';
import { readJournal } from '../kit/read-journal';
import type { TestFramework } from '../test-framework';

export const jasmine: TestFramework = {
  name: 'Jasmine',
  read: readJournal,
  listener: nodeListener(new URL('./listener.cjs', import.meta.url), '.jasmine'),
  planting: javascriptPlanting(),
};
