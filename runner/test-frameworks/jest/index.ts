import { byFileAndPattern, javascriptPlanting, nodeListener, onlyFiles, selectingFile } from '../kit/javascript';
import type { TestFramework } from '../test-framework';
import { readJestReport } from './read-report';

export const jest: TestFramework = {
  name: 'Jest',
  read: readJestReport,
  listener: nodeListener(new URL('./listener.cjs', import.meta.url), '.jest'),
  planting: javascriptPlanting(),
  onlyFiles,
  selecting: selectingFile,
  oneTest: byFileAndPattern('--verbose'),
};
