import { byFileAndPattern, javascriptPlanting, nodeListener } from '../kit/javascript';
import type { TestFramework } from '../test-framework';
import { readJestReport } from './read-report';

export const jest: TestFramework = {
  name: 'Jest',
  read: readJestReport,
  listener: nodeListener(new URL('./listener.cjs', import.meta.url), '.jest'),
  planting: javascriptPlanting(),
  oneTest: byFileAndPattern('--verbose'),
};
