import { expect, it } from 'vitest';
import { lendingSandbox, provingGround } from '@/test/support/proof';

const lib = (body) => ({ 'lib.js': `exports.double = (n) => ${body};\n` });
const check = (input, output) =>
  `require('node:test')('${input}', () => require('assert').equal(require('../lib').double(${input}), ${output}));\n`;
const ground = (more) =>
  provingGround({
    files: { ...lib('n + 2'), 'test/two.test.js': check(2, 4), ...more },
    script: `node -e "require('assert').equal(require('./lib').double(3), 6)"`,
    settings: { test: 'node --test' },
  });
const baselines = ({ runs }) =>
  runs.map(({ label }) => label).filter((label) => /^Tests.* without the patch/.test(label));

it.runIf(lendingSandbox.kind !== 'none')('reuses a green baseline, but blames no patch by it alone', async () => {
  const prove = ground();
  expect(baselines(await prove(lib('n * 2')))).toEqual(['Tests without the patch']);
  const second = await prove(lib('n + n'));
  expect([second.verdict, baselines(second)]).toEqual(['passed', ['Tests without the patch, from an earlier proof']]);
  const broken = await prove(lib('n + 3'));
  expect(broken.failed).toContain('suite:tests');
  expect(baselines(broken)).toContain('Tests, again, without the patch');
  expect(baselines(await prove(lib('n + n'), { env: { TZ: 'UTC' } }))).toEqual(['Tests without the patch']);
});

it('reuses no baseline in which a test failed', async () => {
  const prove = ground({ 'test/old.test.js': check(1, 9) });
  await prove(lib('n * 2'));
  expect(baselines(await prove(lib('n + n')))).toEqual(['Tests without the patch']);
});
