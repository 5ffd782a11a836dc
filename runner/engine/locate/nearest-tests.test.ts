import { expect, it } from 'vitest';
import { focusOn, nearestTestsCommand } from './nearest-tests';

const many = (path) => Array.from({ length: 30 }, (_, at) => path.replaceAll('#', `part${at}`));

function commandFor(test, testRunner, tracked, executed, workdir = '.') {
  const focus = focusOn(new Map([[executed, []]]), '');
  return nearestTestsCommand({ config: { test, workdir }, inspection: { testRunner } }, tracked, focus);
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
])('cuts a large suite down for %s, the nearest tests first', (test, runner, others, near, executed, expected) => {
  const command = commandFor(test, runner, [...many(others), near], executed);
  expect(command).toMatch(expected);
  expect(command.match(/part\d+/g)).toHaveLength(23);
});

it('leaves a small suite, a chain of commands and an unknown runner as they are', () => {
  const tests = many('tests/test_#.py');
  expect(commandFor('pytest', 'pytest', tests.slice(0, 24), 'a.py')).toBeNull();
  expect(commandFor('make data && pytest', 'pytest', tests, 'a.py')).toBeNull();
  expect(commandFor('./run-tests', null, tests, 'a.py')).toBeNull();
});

it('names tests from the working folder, and none outside it', () => {
  expect(commandFor('go test ./...', 'go test', ['api/pay/a_test.go', 'cli/b_test.go'], 'api/pay/a.go', 'api')).toMatch(
    /^go test '?\.\/pay'?$/,
  );
});
