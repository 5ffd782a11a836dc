import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote } from '@/runner/sandbox/shell';
import { javascriptPlanting, nodeListener, onlyFiles, selectingBy, throughPackageScript } from '../kit/javascript';
import { readJournal } from '../kit/read-journal';
import type { TestFramework } from '../test-framework';

export const mocha: TestFramework = {
  name: 'Mocha',
  read: readJournal,
  listener: nodeListener(new URL('./listener.cjs', import.meta.url), '.mocha'),
  planting: javascriptPlanting(),
  onlyFiles,
  selecting: selectingBy(({ name }) => name),
  oneTest: {
    filters: ({ names }, command) =>
      throughPackageScript(command, [`--grep ${quote(`^${escapePattern(names.join(' '))}$`)}`]),
  },
};
