import { expect, it } from 'vitest';
import { maven } from '@/runner/test-frameworks/maven';
import { reproduceAndProve, withResults } from './results-support';

const pom = (name: string, rest: string) =>
  `<project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>${rest}</project>`;
const PARENT = '<parent><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version></parent>';
const dependency = (group: string, name: string, version: string) =>
  `<dependencies><dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version></dependency></dependencies>`;
const testClass = (name: string, body: string) =>
  `package shop;\nimport org.junit.*;\npublic class ${name} {\n${body}\n}\n`;

const MODULES = {
  'pom.xml': pom(
    'shop',
    `<packaging>pom</packaging><modules><module>core</module><module>till</module></modules>
    <properties><maven.compiler.source>8</maven.compiler.source><maven.compiler.target>8</maven.compiler.target></properties>
    ${dependency('junit', 'junit', '4.13.2')}`,
  ),
  'core/pom.xml': pom('core', PARENT),
  'core/src/main/java/shop/Cart.java': 'package shop;\npublic class Cart { public static int total() { return 1; } }\n',
  'core/src/test/java/shop/CartTest.java': testClass(
    'CartTest',
    '@Test public void adds() {}\n@Test public void unrelated() { Assert.fail("no"); }\n@Ignore @Test public void rounds() {}',
  ),
  'core/target/surefire-reports/TEST-Old.xml': '<testsuite><testcase classname="Old" name="stale"/></testsuite>',
  'till/pom.xml': pom('till', PARENT + dependency('shop', 'core', '1')),
  'till/src/test/java/shop/TillTest.java': testClass(
    'TillTest',
    '@Test public void showsTheTotal() { Assert.assertEquals(2, Cart.total()); }',
  ),
};

it('reads every module, past one that fails, with a planted test and no stale report', async () => {
  const path = 'till/src/test/java/shop/TillTest.java';
  const planted = maven.planting.addFailingTest({ path, text: MODULES[path] }, 'planted');
  await withResults({ ...MODULES, [path]: planted }, {}, async (results) => {
    const { lines, run } = await results();
    expect(lines).toEqual([
      'failed core/src/test/java/shop/CartTest.java › shop.CartTest › unrelated',
      'failed till/src/test/java/shop/TillTest.java › shop.TillTest › showsTheTotal',
      'failed till/src/test/java/shop/TillTest.java › shop.TillTest › test_planted',
      'passed core/src/test/java/shop/CartTest.java › shop.CartTest › adds',
      'skipped core/src/test/java/shop/CartTest.java › shop.CartTest › rounds',
    ]);
    expect(run.exitCode).toBe(1);
    expect((await results('true')).lines).toEqual([]);
  });
});

it('reproduces a named test of a later module', async () => {
  const bug = await reproduceAndProve(MODULES, 'TillTest#showsTheTotal fails');
  expect(bug.tests).toEqual(['till/src/test/java/shop/TillTest.java › shop.TillTest › showsTheTotal']);
  const fix = { 'core/src/main/java/shop/Cart.java': MODULES['core/src/main/java/shop/Cart.java'].replace('1', '2') };
  const unbuilt = { 'till/src/test/java/shop/TillTest.java': testClass('TillTest', 'showsTheTotal') };
  expect(await bug.readings(fix, unbuilt)).toEqual(['absent', 'broken']);
  expect(await bug.regressionTestFor('grep -q "return 2" core/src/main/java/shop/Cart.java')).toContain(
    'RegressionRedTestTest.java',
  );
});
