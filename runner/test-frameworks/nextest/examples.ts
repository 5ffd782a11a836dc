import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: `<testsuites name="nextest-run"><testsuite name="shop">
      <testcase name="cart::tests::adds" classname="shop"/>
      <testcase name="carries" classname="shop::till"><failure type="test failure">no</failure></testcase>
      <testcase name="rounds" classname="shop::bin/shop"><skipped/></testcase></testsuite></testsuites>`,
  project: {
    files: {
      '.config/nextest.toml': '',
      'shop/Cargo.toml': '[package]\nname = "shop"\n',
      ...Object.fromEntries(['src/lib', 'src/main', 'src/cart', 'tests/till'].map((name) => [`shop/${name}.rs`, ''])),
    },
    report: 'target/nextest/ci/junit.xml',
  },
  results: [
    'passed shop/src/cart.rs cart › tests › adds',
    'failed shop/tests/till.rs carries',
    'skipped shop/src/main.rs rounds',
  ],
  testFile: 'src/cart.rs',
  testText: 'pub fn add() {}\n',
};
