import { posix } from 'node:path';
import { quote } from '@/runner/sandbox/shell';
import type { OneTest } from '../test-framework';

export const oneTest: OneTest = {
  filters: ({ names, path }, command) =>
    path && /pytest(?: -\S+)*$/.test(command) ? [quote([path, ...names].join('::'))] : [],
  shownName: ({ names, file }) => [posix.basename(file ?? ''), ...names].join('::'),
  // -rA names the tests that passed, too.
  setUp: 'export PYTEST_ADDOPTS="$PYTEST_ADDOPTS -rA"\n',
  keyword: 'pytest',
};
