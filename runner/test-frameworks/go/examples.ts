import type { Examples } from '../kit/examples';

const event = (Action: string, folder: string, Test?: string, Output?: string) =>
  JSON.stringify({ Action, Package: `example.com/shop${folder}`, Test, Output });

export const examples: Examples = {
  report: [
    event('run', '', 'TestSum'),
    event('pass', '', 'TestSum/http://a'),
    event('output', '', 'TestSum/big', '    sum_test.go:4: got 1\n'),
    event('fail', '', 'TestSum/big'),
    event('fail', '', 'TestSum'),
    event('skip', '', 'ExampleSum'),
    event('fail', ''),
    event('run', '/cart', 'TestExits'),
    event('fail', '/cart'),
    'FAIL\texample.com/shop/tax [build failed]',
    '{"Action":"half written',
  ].join('\n'),
  project: {
    files: {
      'go.mod': 'module example.com/shop\n',
      'sum_test.go': 'func TestSum(t *testing.T) {}',
      'example_test.go': 'func ExampleSum() {}',
      'cart/cart_test.go': 'func TestExits(t *testing.T) {}',
      'tax/a_test.go': '',
      'tax/b_test.go': '',
    },
  },
  results: [
    'failed sum_test.go TestSum',
    'passed sum_test.go TestSum › http://a',
    'failed sum_test.go TestSum › big',
    'skipped example_test.go ExampleSum',
    'failed cart/cart_test.go TestExits',
    'failed tax/a_test.go (the file as a whole)',
    'failed tax/b_test.go (the file as a whole)',
  ],
  testFile: 'sum_test.go',
  testText: 'package shop\n\nimport "testing"\n\nfunc TestSum(t *testing.T) {}\n',
};
