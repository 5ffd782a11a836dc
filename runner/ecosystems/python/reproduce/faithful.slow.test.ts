import { describe, expect, it } from 'vitest';
import { exitCodeIn, fenced, useProject } from '@/test/support/reproduce';

const project = useProject(
  (pick) => ({
    'pick.py': `import sys

def first(names):
    return ${pick('None', 'names[0]')}

def dump(names):
    return repr(first(names))

def run(main):
    main()
    sys.exit(0)

def is_hex(text):
    return text[0] == '#'${pick('', " and ' ' not in text")}

def name(text):
    ${pick('pass', "if text == 'a\\nb': raise ValueError('two lines')")}
    return text

def check(number):
    return {'ok': ${pick('True', 'number % 1 == 0')}, 'data': number}

class Gap:
    def __init__(self):
        self.zone = 'utc'
        self.years, self.days = ${pick('0, 366', '1, 0')}
`,
    'rows.py': `VERSION = '${pick('1.1', '1.0')}'

def render(cells):
    return 'cells = { %s }\\n' % '${pick(' ', ', ')}'.join(cells)

def table(cells):
    return ''.join('%d. %-4s\\n' % row for row in enumerate(cells${pick('', ', 1')}))

class Document:
    def __init__(self, text):
        self.text = text
    def __str__(self):
        return self.text

def load(text):
    if ',' not in text:
        raise ValueError('no comma at col 12')
    return Document(text)
`,
  }),
  { test: '', setup: '' },
);

/** What a maintainer's fix leaves: the right code in the newer release. */
const fixed = { ...project.right, 'rows.py': project.right['rows.py'].replace("'1.0'", "'1.1'") };

const py = (...lines: string[]) => fenced('python', ...lines);
const out = (...lines: string[]) => fenced('text', ...lines);
const ROWS = py(
  'import rows',
  '',
  'print(rows.VERSION)',
  "out = rows.render(['a', 'b'])",
  "print(out, end='')",
  '',
  'rows.load(out)',
);
const TRACEBACK = ['Traceback ...', 'ValueError: no comma at col 12'];
const EXPECTED_ROWS = `## Expected behavior${fenced('toml', 'cells = { a, b }')}`;
const WHOLE_ROWS = `## Reproducer${ROWS}## Actual behavior${out('1.1', 'cells = { a b }', ...TRACEBACK)}${EXPECTED_ROWS}It works on 1.0:${out('1.0', 'cells = { a, b }')}`;
const OAK = "It outputs `None`. I believe it should output `'oak'`.";

describe('a reproducer that passes with the fix is written from', () => {
  it.each(
    Object.entries({
      'a printed repr':
        py('import pick', '', 'def main():', "    print(repr(pick.first(['oak'])))", '', 'main()') +
        "With 1.0 this outputs `'oak'`, which is what I expect. With 1.1 it outputs `None`.\nI believe it should output `'oak'`.",
      'a repr in a program that exits':
        py('import pick', 'def main():', `    print(f"{pick.first(['oak'])!r}")`, 'pick.run(main)') + OAK,
      "a repr that is the project's own doing": py('import pick', "print(pick.dump(['oak']))") + OAK,
      'a repr whose quotes are left out': py('import pick', "print(repr(pick.first(['oak'])))  # None, expected `oak`"),
      'a block that cannot show its last newline': WHOLE_ROWS,
      'a block that is not the result of the call that fails': `${ROWS}${out(...TRACEBACK)}${EXPECTED_ROWS}`,
      'a block that cannot show the blanks that end its lines':
        py('import rows', "print(rows.table(['a', 'b']))") +
        `Actual:${out('0. a', '1. b')}Expected:${out('1. a', '2. b')}`,
      'a quotation of what is printed, with no newline':
        py('import rows', "print(rows.render(['a', 'b']))") + 'I expected "cells = { a, b }".',
      'an error that is wanted of an earlier line':
        py('import pick', "name = pick.name('''a", "b''')", 'print(name)') + 'It should raise a `ValueError`.',
      'the plain form of an instance':
        py('import pick', 'g = pick.Gap()') +
        "Actual: `g` is `{'years': 0, 'days': 366}`.\nExpected: `g` should be `{'years': 1, 'days': 0}`.",
      'one part of the value': py('import pick', "pick.check(2.5)  # {'ok': True} — should be False"),
      'a loop in a session that is shown twice, after the version of Python': ['Actual', 'Expected']
        .map((label, at) => {
          const version = ['>>> import pick, sys', '>>> sys.version_info', `sys.version_info(major=3, minor=${at})`];
          const loop = ['>>> for name in "ab":', '...     print(pick.first([name]))'];
          return `${label}:${out(...version, ...loop, ...(at ? ['a', 'b'] : ['None', 'None']))}`;
        })
        .join(''),
      'an input in prose': {
        title: 'is_hex accepts anything after the colour',
        description: `${out('#fff and more')}should return \`False\`, but currently returns \`True\``,
      },
    }),
  )('%s', async (_, report) => {
    const draft = await project.draft(report);
    expect(draft).toHaveProperty('script');
    expect([exitCodeIn(project.buggy, draft.script), exitCodeIn(fixed, draft.script)]).toEqual([1, 0]);
  });

  it('what is printed and the error after it, and holds a fix to both', async () => {
    const { script } = await project.draft(WHOLE_ROWS);
    const lenient = { 'rows.py': project.buggy['rows.py'].replace("',' not in text", 'False') };
    expect(exitCodeIn(lenient, script)).toBe(1);
  });
});

it('a snippet that is only a comparison is not asserted', async () => {
  const report =
    py('import pick', "name = pick.first(['oak'])") +
    `The standard library:${py('import operator', "name = operator.itemgetter(0)(['elm'])", 'print(name)  # elm')}I expected \`oak\`, not \`elm\`.`;
  expect(await project.draft(report)).toMatchObject({ question: expect.stringContaining("`pick.first(['oak'])`") });
});

it('a value is not asserted for an import of the project beside it', async () => {
  const report = py('import os', 'import pick', 'print(len(os.sep))  # 1, expected 2', 'pick.Gap()');
  expect(await project.draft(report)).toMatchObject({ question: expect.any(String) });
});
