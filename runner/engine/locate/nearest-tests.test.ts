import { expect, it } from 'vitest';
import { stemsOf } from '@/lib/domain/text/words';
import { stemsOfPath } from './focus';
import { coveringCommand, nearestTestsCommand } from './nearest-tests';
import { sourcesFrom } from './sources';

const many = (path) => Array.from({ length: 30 }, (_, at) => path.replaceAll('#', `part${at}`));

function commandFor(test, testRunner, tracked, executed, workdir = '.', texts = {}) {
  const focus = { lines: { [executed]: [] }, ownWords: [], words: [...stemsOfPath(executed), ...stemsOf('voucher')] };
  const sources = sourcesFrom(tracked, async (file) => texts[file] ?? '');
  return nearestTestsCommand({ config: { test, workdir }, inspection: { testRunner } }, sources, focus);
}

it.each([
  ['pytest', 'pytest', 'tests/test_#.py', 'tests/test_refund.py', 'shop/refund.py', /^pytest '?tests\/test_refund\.py/],
  ['go test ./...', 'go test', '#/a_test.go', 'pay/b_test.go', 'pay/refund.go', /^go test '?\.\/pay'? /],
  [
    'mvn -o test',
    'Maven',
    'src/test/java/#Test.java',
    'src/test/java/RefundTest.java',
    'src/main/java/Refund.java',
    /-Dtest=RefundTest,/,
  ],
])(
  'cuts a large suite down for %s, the nearest tests first',
  async (test, runner, others, near, executed, expected) => {
    const command = await commandFor(test, runner, [...many(others), near], executed);
    expect(command).toMatch(expected);
    expect(command.match(/part\d+/g)).toHaveLength(9);
  },
);

it('leaves a small suite, a chain of commands and an unknown runner as they are', async () => {
  const tests = many('tests/test_#.py');
  expect(await commandFor('pytest', 'pytest', tests.slice(0, 10), 'a.py')).toBeNull();
  expect(await commandFor('make data && pytest', 'pytest', tests, 'a.py')).toBeNull();
  expect(await commandFor('./run-tests', null, tests, 'a.py')).toBeNull();
});

it('names tests from the working folder, and none outside it', async () => {
  expect(
    await commandFor('go test ./...', 'go test', ['api/pay/a_test.go', 'cli/b_test.go'], 'api/pay/a.go', 'api'),
  ).toMatch(/^go test '?\.\/pay'?$/);
});

it('finds a test by what it calls, whatever its file is named', async () => {
  const texts = { 'tests/test_part27.py': 'def test_it():\n    assert redeem_voucher(1)\n' };
  expect(await commandFor('pytest', 'pytest', many('tests/test_#.py'), 'a.py', '.', texts)).toMatch(
    /^pytest '?tests\/test_part27/,
  );
});

it.each([
  ['pytest', 'pytest', 'tests/test_#.py', /^pytest '?tests\/test_part0\.py'?$/],
  ['go test ./...', 'go test', '#/a_test.go', /^go test '?\.\/part0'?$/],
])('cuts %s down to the tests that cover a diagnosis, if they are few', async (test, testRunner, pattern, expected) => {
  const files = many(pattern);
  const project = {
    config: { test, workdir: '.' },
    inspection: { testRunner },
    repository: { listFiles: () => files },
  };
  const covering = (count) =>
    coveringCommand(project, { blastRadius: files.slice(0, count).map((file) => ({ file })) });
  expect(await covering(1)).toMatch(expected);
  expect([await covering(0), await covering(11)]).toEqual([null, null]);
});
