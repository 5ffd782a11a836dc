import { describe, expect, it } from 'vitest';
import { exitCodeIn, fenced, useProject } from '@/test/support/reproduce';

const library = (pick) => ({
  'src/shop/__init__.py': 'from .prices import average, half, label, load, parse, quantity, tags\n',
  'src/shop/prices.py': `from decimal import Decimal

def average(prices):
    return sum(prices) / len(prices)${pick('', ' if prices else 0')}

def half(price):
    return (Decimal(price) / 2).quantize(Decimal('0.01')${pick('', ", 'ROUND_HALF_UP'")})

def label(name):
    return name.${pick('capitalize', 'title')}()

def parse(text):
    return {key: ${pick('value', 'int(value)')} for key, value in (pair.split('=') for pair in text.split(','))}

def quantity(text):
    ${pick('pass', "if text.startswith('-'): raise ValueError('negative')")}
    return ${pick('float', 'int')}(text)

def tags(text):
    return text.split(${pick("' '", '')})

async def load(key):
    return key[${pick('1', '0')}:]
`,
});

const py = (...lines: string[]) => fenced('python', ...lines);
const TRACEBACK = [
  'Traceback (most recent call last):',
  '  File "<stdin>", line 1, in <module>',
  '  File "/usr/lib/python3/shop/prices.py", line 4, in average',
  '    return sum(prices) / len(prices)',
  'ZeroDivisionError: division by zero',
];

describe('a faithful Python reproducer is written from', () => {
  const shop = useProject(library, { test: '', setup: '' });

  it.each(
    Object.entries({
      'a session':
        fenced('pycon', '>>> import shop', ">>> shop.label('green tea')", "'Green tea'") + "I'd expect `'Green Tea'`.",
      'a session with no fence': `>>> from shop import tags\n>>> tags('a  b')\n['a', '', 'b']\n\nExpected ['a', 'b'].`,
      'a session with a traceback':
        fenced('', '>>> from shop import average', '>>> average([])', ...TRACEBACK) + 'It should return 0.',
      'an IPython session':
        fenced('', 'In [1]: from shop import half', '', "In [2]: half('0.05')", "Out[2]: Decimal('0.02')") +
        "Expected: `Decimal('0.03')`",
      "doctest's report": `Failed example:\n    label('green tea')\nExpected:\n    'Green Tea'\nGot:\n    'Green tea'`,
      'a comment': py('from shop.prices import parse', "print(parse('a=1'))  # {'a': '1'}, expected {'a': 1}"),
      'a float that should be an int': py('import shop', "shop.quantity('2')  # returns 2.0 instead of 2"),
      'a script and its traceback':
        py(
          'import shop',
          '',
          'def main():',
          '    print(shop.average([]))',
          '',
          "if __name__ == '__main__':",
          '    main()',
        ) + fenced('', ...TRACEBACK),
      'an assertion': py('from shop import tags', "assert tags('a  b') == ['a', 'b']"),
      'a pytest test': py(
        'import pytest',
        'from shop import quantity',
        '',
        'def test_negative():',
        '    with pytest.raises(ValueError):',
        "        quantity('-1')",
      ),
      'a unittest case': py(
        'import unittest, shop',
        'class T(unittest.TestCase):',
        '    def test_it(self):',
        "        self.assertEqual(shop.label('a b'), 'A B')",
      ),
      'an exception that is missing': "`shop.quantity('-1')` should raise `ValueError`, but it returns `-1.0`.",
      'a coroutine': py('import shop', "print(await shop.load('abc'))") + 'Expected output: abc\nActual output: bc',
      'prints in a loop':
        py('import shop', "for name in ['a', 'a b']:", '    print(shop.label(name))') +
        `Expected:${fenced('', 'A', 'A B')}`,
      'a release that is called good':
        py('from shop import half', "print(half('0.05'))") + 'Rounding is off after upgrading from 1.0.0 to 1.1.0.',
    }),
  )('%s', async (_, report) => {
    expect(await shop.outcome(report)).toEqual([1, 0]);
  });

  it('and cannot tell on a commit without the function', async () => {
    const { script } = await shop.draft(py('import shop', 'shop.average([])  # ZeroDivisionError, expected 0'));
    expect([exitCodeIn(shop.buggy, script), exitCodeIn({ 'src/shop/__init__.py': '' }, script)]).toEqual([1, 125]);
  });
});

describe('in a project with unittest', () => {
  const command = 'PYTHONPATH="src:$PYTHONPATH" python3 -m unittest discover -s tests';
  const suite =
    "import unittest\nimport shop\n\nclass LabelTest(unittest.TestCase):\n    def test_one_word(self):\n        self.assertEqual(shop.label('a'), 'A')\n";
  const shop = useProject((pick) => ({ ...library(pick), 'tests/test_label.py': suite }), { test: command, setup: '' });

  it('the regression test is a test case that fails until the fix', async () => {
    const { regressionTest } = await shop.draft({
      title: 'Labels lose capitals',
      description: "`label('a b')` gives `'A b'`, not `'A B'`.",
    });
    expect(regressionTest).toContain('+++ b/tests/test_labels_lose_capitals.py');
    expect(regressionTest).toContain("self.assertEqual(actual, 'A B')");
    expect([shop.buggy, shop.right].map((files) => exitCodeIn(files, command, regressionTest))).toEqual([1, 0]);
  });
});
