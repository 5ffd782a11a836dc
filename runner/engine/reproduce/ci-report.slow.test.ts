import { expect, it } from 'vitest';
import { reportOfTest } from '@/lib/domain/integrations/ci/ci-report';
import { readResults } from '@/lib/domain/integrations/ci/read-results';
import { runReproducer } from '@/runner/engine/bug/run-reproducer';
import { hasPytest, LEND_RUNNERS, lendingSandbox } from '@/test/support/proof';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { writeReproducer } from './write-reproducer';

/** Were it ever read by a shell, the reproducer would end with 9. */
const NAME = `it's "$(exit 9)"; exit 9 (.*)`;

/** A test of the same name fails for another reason, before and after the fix. */
const javascript = (script, imports = '') => ({
  files: {
    'package.json': JSON.stringify({ scripts: { test: script } }),
    'sum.test.js': `${imports}const assert = require('node:assert');
describe('sum', () => { it(${JSON.stringify(NAME)}, () => assert.equal(require('./sum'), 3)); });
describe('other', () => { it(${JSON.stringify(NAME)}, () => assert.fail()); });`,
    'sum.js': 'module.exports = 4;',
  },
  fix: { 'sum.js': 'module.exports = 3;' },
  test: 'npm test',
});

const PROJECTS = {
  'node:test': {
    ...javascript('node --test --test-reporter=dot', "const { describe, it } = require('node:test');\n"),
    ci: 'node --test --test-reporter=junit',
  },
  Jest: { ...javascript('jest -i'), ci: 'npm test 2>&1' },
  Vitest: { ...javascript('vitest run --globals'), ci: 'npm test -- --reporter=junit' },
  ...(hasPytest && {
    pytest: {
      files: {
        'test_sum.py': `import pytest, total
class TestSum:
    @pytest.mark.parametrize("name", [${JSON.stringify(NAME)}])
    def test_adds(self, name): assert total.VALUE == 3
class TestOther:
    def test_adds(self): assert False`,
        'total.py': 'VALUE = 4',
      },
      fix: { 'total.py': 'VALUE = 3' },
      test: 'python3 -m pytest .',
      ci: 'python3 -m pytest --junitxml=out.xml > /dev/null; cat out.xml',
    },
  }),
};

const draft = (context, failure, commit) =>
  writeReproducer(context, { issue: { report: { ...reportOfTest(failure, { commit }), answers: [] } } });

it.each(Object.entries(PROJECTS))('what %s reports in CI gives a reproducer of that test alone', async (_, project) => {
  const repository = createRepository();
  const commit = repository.commit('Start', project.files);
  const settings = { setup: LEND_RUNNERS, test: project.test, env: { PYTEST_DISABLE_PLUGIN_AUTOLOAD: '1' } };
  await withTestContext(repository.path, { settings, sandbox: lendingSandbox }, async (context) => {
    const { workspace } = context;
    const ran = await workspace.withCheckout({ commit }, (checkout) =>
      checkout.run({ label: 'CI', command: project.ci, timeoutSeconds: 200 }),
    );
    const { tests } = readResults(ran.value.stdout);
    expect(tests).toHaveLength(2);
    const { script } = await draft(context, tests[0], commit);
    const readings = [];
    for (const patch of [null, repository.patchFor(project.fix)]) {
      const { value } = await workspace.withCheckout({ commit, patch }, (checkout) =>
        runReproducer(workspace, checkout, { script, reportText: '' }, { label: 'Reproducer' }),
      );
      readings.push(value.reading);
    }
    expect(readings).toEqual(['present', 'absent']);
  });
});

it('says why a test that fails in CI does not fail on the project’s branch', async () => {
  const repository = createRepository();
  const commit = repository.commit('Start', { 'tap.sh': "printf 'TAP version 13\\nok 1 - adds\\n1..1\\n'" });
  await withTestContext(repository.path, { settings: { test: 'sh tap.sh' } }, async (context) => {
    const [adds, gone] = ['adds', 'gone'].map((name) => ({ file: null, name, output: '' }));
    expect((await draft(context, adds, 'f'.repeat(40))).tried).toMatch(/ffffffff, which is not on main.* passes/);
    expect((await draft(context, gone, commit)).tried).toMatch(/no result for this test/);
    expect(await draft(context, adds, commit)).toHaveProperty('script');
  });
});
