import { describe, expect, it } from 'vitest';
import { fenced, useProject } from '@/test/support/reproduce';

const project = useProject(
  (pick) => ({
    'tests/conftest.py': '@pytest.fixture\ndef shelf():\n    return Shelf()\n',
    'stock/__init__.py': `import sys

class BadCode(Exception):
    pass

class Shelf:
    def label(self, name):
        return name.${pick('capitalize', 'title')}()

def code(text):
    if ${pick("'-' in text", 'not text')}:
        raise BadCode('a code has only letters')
    return text

def price(text):
    ${pick('pass', "if '=' not in text: fail('no price')")}
    return text.split('=')[1]

def fail(message):
    raise ValueError(message)

def count(text):
    return {'a': 1}${pick('[text]', '.get(text, 0)')}

def strip(text):
    return text.${pick("replace('#', '', 1)", "strip('#')")}

def read(path):
    return open(path).read().${pick("split('\\n')", 'splitlines()')}

def hints(function):
    return function.__annotations__['size'].${pick('__name__', 'lower()')}

def show(names):
    print('Stock: ' + '${pick(' ', ', ')}'.join(names))

def main():
    show(sys.argv[1:])
`,
  }),
  { test: '', setup: '' },
);

const py = (...lines: string[]) => fenced('python', ...lines);
const out = (...lines: string[]) => fenced('', ...lines);
const trace = (error: string) => out('  File "C:\\Users\\me\\app.py", line 3, in <module>', '    run()', error);
const PRICE = py('import stock', "price = stock.price('tea')", 'print(price)');

describe('a reproducer that passes with the fix is written from', () => {
  it.each(
    Object.entries({
      'an error of any name': py('import stock', "stock.code('a-b')") + trace('stock.BadCode: a code has only letters'),
      'an error with a short message': py('import stock', "stock.count('b')") + trace("KeyError: 'b'"),
      'a crash that becomes a proper error': PRICE + trace('IndexError: list index out of range'),
      'an error that is wanted in the place of a crash': `${PRICE}It raises \`IndexError\`, but it should raise \`ValueError\`.`,
      'a result that should be empty': py('import stock', "text = stock.strip('##')") + '`text` should be empty.',
      'what the project prints':
        py('import stock', "stock.show(['a', 'b'])") +
        `Output:${fenced('shell', 'Stock: a b')}Expected:${out('Stock: a, b')}`,
      'a block whose writer changed a blank too':
        py('import stock', "stock.show(['a', 'b'])") + `Output:${out('Stock: a b')}Expected:${out('Stock : a, b')}`,
      'a script that is run with arguments':
        py('import stock', 'stock.main()') +
        out('$ python app.py a b', 'Stock: a b') +
        `Expected:${out('Stock: a, b')}`,
      'a file that only its format gives away':
        fenced('csv', 'a') + py('import stock', "stock.read('/home/me/list.csv')  # ['a', ''], expected ['a']"),
      'a notebook, with a package that it does not need': py(
        '!pip install stock',
        'import plotting.charts as charts',
        "st.strip('#a#')  # 'a#', expected 'a'",
      ),
      'an import from the future':
        py('from __future__ import annotations', 'import stock', 'def box(size: int): pass', 'stock.hints(box)') +
        trace("AttributeError: 'str' object has no attribute '__name__'"),
      'a prompt that marks the output': py('import stock', "print(stock.strip('#a#'))", '>>> a#') + 'Expected: `a`',
      'a function that nothing calls': py('import stock', 'def repro():', "    assert stock.strip('#a#') == 'a'"),
      "a parametrised test with the project's fixture": py(
        'import pytest',
        "@pytest.mark.parametrize('name, label', [('a', 'A'), ('a b', 'A B')])",
        'def test_label(shelf, name, label):',
        '    assert shelf.label(name) == label',
      ),
    }),
  )('%s', async (_, report) => {
    expect(await project.outcome(report)).toEqual([1, 0]);
  });
});

it('what is expected is not asked of a call that gives nothing', async () => {
  const report = py('import stock', "stock.show(['a', 'b'])") + 'Expected: `Stock: a, b`';
  expect(await project.draft(report)).not.toHaveProperty('script');
});
