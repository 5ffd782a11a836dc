import type { Examples } from '../kit/examples';

export const examples: Examples = {
  report: `<testsuites><testsuite name="pytest">
      <testcase classname="" name="tests.test_bad" file="tests/test_bad.py"><error message="collection failure"/></testcase>
      <testcase classname="tests.test_a" name="test_sum[1-2]" file="tests/test_a.py" line="3"/>
      <testcase classname="tests.test_a.TestCart" name="test_x" file="tests/test_a.py"><skipped type="pytest.xfail"/></testcase>
      </testsuite></testsuites>`,
  results: [
    'failed tests/test_bad.py (the file as a whole)',
    'passed tests/test_a.py test_sum[1-2]',
    'skipped tests/test_a.py TestCart › test_x',
  ],
  testFile: 'tests/test_a.py',
};
