import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: `<testsuites><testsuite name="unit"><testsuite name="Shop\\SumTest" file="SumTest.php">
      <testcase name="testAdds with data set #0" classname="Shop.SumTest"/>
      <testcase name="testCarries" classname="Shop.SumTest" file="SumTest.php"><failure>no</failure></testcase>
      <testcase name="it rounds" classname="Tests.Sum" file="tests/Sum.php::it rounds"><skipped/></testcase>
      </testsuite></testsuite></testsuites>`,
  results: [
    'passed SumTest.php Shop.SumTest › testAdds with data set #0',
    'failed SumTest.php Shop.SumTest › testCarries',
    'skipped tests/Sum.php Tests.Sum › it rounds',
  ],
  testFile: 'SumTest.php',
  testText: '<?php\nfinal class SumTest extends TestCase\n{\n}\n',
};
