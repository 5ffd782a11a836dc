import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isTestPath } from './path-kinds';

it.each([
  'src/abTest/assign.js',
  'src/ABTests/assign.ts',
  'ab-tests/assign.js',
  'shop/ab_tests/assign.py',
  'shop/ab_test.py',
  'src/ab-test.js',
  'src/speedTest/index.js',
  'src/lab-tests/results.ts',
  'src/testing/clock.js',
  'src/main/java/shop/BloodTest.java',
  'src/main/java/shop/spec/Parser.java',
])('takes %s for source', (path) => expect(isTestPath(path)).toBe(false));

it.each([
  'src/abTest/assign.test.js',
  'src/ab.test.js',
  'ab_test.go',
  'app/src/androidTest/Shop.kt',
  'src/integration-tests/setup.js',
  'src/Shop.Tests/Data.cs',
  'ShopTests/Data.swift',
  'packages/shop-tests/data.js',
  'test/project/src/main/java/A.java',
])('takes %s for a test', (path) => expect(isTestPath(path)).toBe(true));

it('takes no feature below src for a test because its name ends in "test"', () => {
  const feature = fc.stringMatching(/^[xyz][a-z]{1,8}(?:Test|Tests|test|-tests|_tests)$/);
  fc.assert(
    fc.property(feature, (folder) => !isTestPath(`src/${folder}/index.js`) && isTestPath(`test/${folder}/index.js`)),
    { seed: 1 },
  );
});
