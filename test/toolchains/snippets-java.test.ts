import { expect, it } from 'vitest';
import { fenced } from '@/test/support/reproduce';
import { useCompiledProject } from './snippets-support';

const pom = (name: string, rest: string) =>
  `<project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>${rest}</project>`;
const PARENT = '<parent><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version></parent>';
const dependency = (group: string, name: string, version: string) =>
  `<dependencies><dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version></dependency></dependencies>`;

const TILL = 'till/src/main/java/shop/till/Till.java';
const project = useCompiledProject((pick) => ({
  '.gitignore': 'target\n',
  'pom.xml': pom(
    'shop',
    `<packaging>pom</packaging><modules><module>core</module><module>till</module></modules>
    <properties><maven.compiler.source>8</maven.compiler.source><maven.compiler.target>8</maven.compiler.target></properties>
    ${dependency('junit', 'junit', '4.13.2')}`,
  ),
  'core/pom.xml': pom('core', PARENT),
  'core/src/main/java/shop/Money.java': `package shop;\npublic class Money { public static final int CENTS = ${pick('10', '100')}; }\n`,
  'till/pom.xml': pom('till', PARENT + dependency('shop', 'core', '1')),
  [TILL]: `package shop.till;
public class Till {
  public int cents(int units) { return units * shop.Money.CENTS; }
  public void open(String name) { ${pick('name.charAt(0);', 'if (name.length() != 1 || name.equals("?")) throw new IllegalArgumentException("no name");')} }
  static int half(int cents) { return (cents${pick('', ' + 1')}) / 2; }
}
`,
  'till/src/test/java/shop/till/TillTest.java':
    '/* Copyright the shop */\npackage shop.till;\nimport org.junit.Test;\npublic class TillTest {\n  Till till = new Till();\n  @Test public void opens() { till.open("a"); }\n}\n',
}));

const java = (...lines: string[]) => fenced('java', ...lines);

it.each(
  Object.entries({
    'a constant of another module, through a variable that is not declared': java(
      'till.cents(2) // got 20, expected 200',
    ),
    'a test for another JUnit, with a method that is not public': java(
      'import static org.junit.jupiter.api.Assertions.*;',
      '@Test void halves() { List<Integer> all = Arrays.asList(Till.half(5)); assertEquals(3, (int) all.get(0), "up"); }',
    ),
    'a crash that is printed, and becomes a proper exception': `${java('public class Main {', 'public static void main(String[] args) {', 'try { new Till().open(""); } catch (Exception e) { e.printStackTrace(); }', '}', '}')}${fenced('', 'java.lang.StringIndexOutOfBoundsException', '\tat shop.till.Till.open(Till.java:4)')}`,
    'an exception that is wanted': `${java('new Till().open("?");')}This should throw an \`IllegalArgumentException\`.`,
  }),
)('reproduces %s', async (_, report) => {
  expect(await project.outcome(report)).toEqual([1, 0]);
});

it('cannot tell where the project fails otherwise, and leaves nothing behind', async () => {
  const { script } = await project.draft(java('assertThat(Till.half(5)).isEqualTo(3);'));
  expect(await project.runWith({ [TILL]: project.right[TILL].replace('/ 2', '/ 0') }, script)).toBe(125);
  expect(await project.leftovers()).toBe('');
});

it('writes a regression test', async () => {
  const patch = await project.regressionTest(java('System.out.println("half: " + Till.half(5)); // got 2, expected 3'));
  expect(patch).toContain('b/till/src/test/java/shop/till/WrongResultTest.java');
  expect(patch).toContain('/* Copyright the shop */');
  expect(patch).toContain('        assertEquals("3", Objects.toString(Till.half(5)));');
});
