import { expect, it } from 'vitest';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { isTest } from '../changes/changes';
import { classifyChanges, Loading } from './classify';

const TESTS = {
  'src/test-helpers/same.ts': "import rows from '../fixtures/rows.json';",
  'src/fixtures/rows.json': '[]',
  'src/fixtures/price.json': '{}',
  'src/golden/first.txt': 'a',
  'src/mocks/price.js': '',
  'src/render.js': "import { expect } from 'vitest';",
  'src/setupTests.js': '',
  'shop/testutils.py': '',
  'internal/testutil/same.go': '',
  'src/__tests__/factory.js': '',
  'lib/test-helpers.sh': '',
  'src/test/prices.json': '{}',
  'src/test/app/index.js': '',
};
const SOURCE = {
  'src/price.js': '',
  'src/testing/index.ts': '',
  'src/abTest/rate.js': '',
  'src/snapshots/store.js': '',
  'src/fixtures/schedule.js': '',
  'src/fixtures/league.json': '{}',
  'src/stubs/model.txt': 'a',
  'src/speed-test.js': '',
  'src/testRunner.js': '',
  'shop/testing.py': '',
  'shop/fakes.py': '',
  'shop/test/client.py': '',
};
const LOADERS = {
  'package.json': JSON.stringify({ exports: { './testing': './dist/testing/index.js' } }),
  'vitest.config.js': "export default { test: { setupFiles: ['./src/setupTests.js'] } };",
  'src/index.js': `import './price'; import './speed-test.js'; import league from '@/fixtures/league.json';
    const price = 'price'; read(\`./stubs/\${name}.txt\`);`,
  'src/mode.js': "if (mode === 'test') read('prices.json');",
  'src/test/app/package.json': JSON.stringify({ main: 'index.js' }),
  'test/all.test.js': "import '../src/abTest/rate'; import '../src/snapshots/store';",
  'test/run.sh': '. lib/test-helpers.sh',
  'scripts/seed.js': "require('../src/fixtures/price.json');",
  'test/price.test.js': `import '../src/price'; import '@/test-helpers/same'; import '../src/mocks/price.js';
    import '../src/testing'; import '../src/render'; import '../src/fixtures/league.json'; import '../src/testRunner';
    read(join(root, 'src', 'fixtures', 'price.json')); list('src/golden'); list('src/stubs');`,
  'test/schedule.test.js': "import '../src/fixtures/schedule';",
  'shop/app.py': 'from .test.client import Client',
  'tests/test_shop.py': 'from shop.testutils import same\nimport shop.fakes',
  'tests/test_testing.py': 'from shop import testing',
  'shop_test.go': 'import "example.com/shop/internal/testutil"',
};
const SCRIPT = "node -e \"require('./src/testRunner')\"; python3 -c 'from shop.fakes import Clock'";

it('tells tests from source by what loads them', async () => {
  const repository = createRepository();
  repository.commit('Start', { ...TESTS, ...SOURCE, ...LOADERS });
  const changes = Object.entries({ ...TESTS, ...SOURCE }).map(([path, before]) => ({
    path,
    status: 'modified',
    before,
  }));
  const classified = await withTestContext(repository.path, { settings: { setup: '' } }, ({ workspace }) =>
    classifyChanges(new Loading(workspace, workspace.base, SCRIPT), changes),
  );
  expect(classified.filter(isTest).map(({ path }) => path)).toEqual(Object.keys(TESTS));
});
