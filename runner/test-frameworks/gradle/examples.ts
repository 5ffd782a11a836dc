import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: `<testsuite name="A cart">
      <testcase name="adds()" classname="shop.CartTest"/>
      <testcase name="[1] 9, 1" classname="shop.CartTest"><failure message="no"/></testcase>
      <testcase name="rounds()" classname="shop.CartTest"><skipped/></testcase></testsuite>`,
  project: {
    files: { 'settings.gradle': '', 'core/src/test/kotlin/shop/CartTest.kt': '' },
    report: 'core/build/test-results/test/TEST-shop.CartTest.xml',
  },
  results: [
    'passed core/src/test/kotlin/shop/CartTest.kt shop.CartTest › adds()',
    'failed core/src/test/kotlin/shop/CartTest.kt shop.CartTest › [1] 9, 1',
    'skipped core/src/test/kotlin/shop/CartTest.kt shop.CartTest › rounds()',
  ],
  testFile: 'src/test/java/CartTest.java',
  testText: 'import org.junit.jupiter.api.*;\n\nclass CartTest {\n  @Test void adds() {}\n}\n',
};
