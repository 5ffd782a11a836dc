import { expect, it } from 'vitest';
import { JVM_TESTS } from './jvm';

it.each([
  ['org.junit.jupiter.params.ParameterizedTest', '@org.junit.jupiter.api.Test '],
  ['org.junit.*', '@org.junit.Test '],
  ['org.testng.annotations.Test', '@org.testng.annotations.Test '],
  ['junit.framework.TestCase', ''],
])('plants a test that runs in a class which imports %s', (imported, mark) => {
  const file = { path: 'src/test/java/CartTest.java', text: `import ${imported};\nclass CartTest extends Base {\n}\n` };
  expect(JVM_TESTS.planting.addFailingTest(file, 'planted')).toContain(`Base { ${mark}public void test_planted()`);
});
