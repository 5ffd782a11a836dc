import { javascriptPlanting, nodeListener } from '../kit/javascript';
import { readJournal } from '../kit/read-journal';
import { settingOthersAside } from '../kit/set-aside';
import type { TestFramework } from '../test-framework';
import { oneTest } from './one-test';

export const nodeTest: TestFramework = {
  name: 'node:test',
  read: readJournal,
  listener: nodeListener(new URL('./listener.cjs', import.meta.url), '.node-test'),
  // Neither `import` nor `require` works in both kinds of module.
  planting: javascriptPlanting((name, body) => `process.getBuiltinModule?.('node:test').test('${name}', ${body});`),
  selecting: settingOthersAside,
  oneTest,
};
