import { it } from 'vitest';
import { fenced } from '@/test/support/reproduce';
import { BACKSTOP, expectMainJob } from './support/main-job';

const dependency = (group: string, name: string, version: string) =>
  `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version></dependency>`;

const POM = `<project>
<modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
<properties><maven.compiler.source>8</maven.compiler.source><maven.compiler.target>8</maven.compiler.target></properties>
<dependencies>${dependency('org.apache.commons', 'commons-lang3', '3.14.0')}${dependency('junit', 'junit', '4.13.2')}</dependencies>
</project>
`;

const source = (operator: string) => `package shop;

import org.apache.commons.lang3.StringUtils;

public class Fees {
  public static int fee(int cents) {
    if (cents ${operator} 5000) {
      return 0;
    }
    return 400;
  }

  public static String label(int cents) {
    return StringUtils.leftPad(String.valueOf(cents), 4);
  }
}
`;

const TESTS = `package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class FeesTest {
  @Test public void small() { assertEquals(400, Fees.fee(100)); }
  @Test public void large() { assertEquals(0, Fees.fee(6000)); }
  @Test public void huge() { assertEquals(0, Fees.fee(90000)); }
  @Test public void labels() { assertEquals("  12", Fees.label(12)); }
  @Test public void unrelated() { assertEquals("one", Fees.label(1)); }
}
`;

it('takes a report about a Maven project to a proven fix', BACKSTOP, () =>
  expectMainJob({
    files: { 'pom.xml': POM, '.gitignore': 'target\n', 'src/test/java/shop/FeesTest.java': TESTS },
    file: 'src/main/java/shop/Fees.java',
    source,
    report: `An order of exactly 50 pays for shipping\n${fenced('java', 'System.out.println(Fees.fee(5000)); // prints 400, expected 0')}`,
  }),
);
