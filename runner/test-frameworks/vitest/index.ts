import { readJestReport } from '../jest/read-report';
import { byFileAndPattern, javascriptPlanting, nodeListener, onlyFiles, selectingFile } from '../kit/javascript';
import type { TestFramework } from '../test-framework';

export const vitest: TestFramework = {
  name: 'Vitest',
  read: readJestReport,
  listener: nodeListener(new URL('./listener.cjs', import.meta.url), '.vitest'),
  planting: javascriptPlanting(
    (name, body) => `import { test as ${name} } from 'vitest';\n${name}('${name}', ${body});`,
  ),
  onlyFiles,
  selecting: selectingFile,
  oneTest: byFileAndPattern('--reporter=verbose'),
};
