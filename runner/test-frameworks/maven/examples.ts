import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: `<testsuite name="shop.CartTest">
      <testcase name="adds(Item@1b2c3d4)[1]" classname="shop.CartTest"><flakyFailure message="once"/></testcase>
      <testcase name="carries" classname="shop.CartTest$Big"><failure message="no"/></testcase>
      <testcase name="rounds" classname="shop.CartTest"><skipped/></testcase>
      <testcase name="" classname="shop.TaxTest"><error message="no table"/></testcase></testsuite>`,
  project: {
    files: {
      'api/src/test/java/shop/CartTest.java': '',
      'core/pom.xml': '',
      'core/src/test/java/shop/CartTest.java': '',
      'core/src/test/java/shop/TaxTest.java': '',
    },
    report: 'core/target/surefire-reports/TEST-shop.CartTest.xml',
  },
  results: [
    'passed core/src/test/java/shop/CartTest.java shop.CartTest › adds(Item)[1]',
    'failed core/src/test/java/shop/CartTest.java shop.CartTest$Big › carries',
    'skipped core/src/test/java/shop/CartTest.java shop.CartTest › rounds',
    'failed core/src/test/java/shop/TaxTest.java (the file as a whole)',
  ],
  testFile: 'src/test/java/CartTest.java',
  testText: 'import org.junit.Test;\n\npublic class CartTest {\n  @Test public void adds() {}\n}\n',
};
