import { expect, it } from 'vitest';
import { applyEdits, narrow } from '@/runner/syntax/edit';
import { javascriptRepair } from '@/runner/ecosystems/node/repair';
import { pythonRepair } from '@/runner/ecosystems/python/repair';
import { remediesFor } from './remedies';

/** The body of a function with each remedy, where the culprit added what stands between « and ». */
function remedied(file, body) {
  const isPython = file.endsWith('.py');
  const [head, tail] = isPython ? ['def run(a, b):\n', '\n'] : ['function run(a, b) {\n', '\n}\n'];
  const marked = head + body.replace(/^/gm, '  ') + tail;
  const source = marked.replace(/[«»]/g, '');
  const undo = narrow(source, { file, start: 0, end: source.length, text: marked.replace(/«[^]*»/, '') });
  const language = isPython ? pythonRepair : javascriptRepair;
  return remediesFor([undo], { file, source, language }, false).map(({ edits }) =>
    applyEdits(source, edits).slice(head.length, -tail.length).replace(/^ {2}/gm, ''),
  );
}

it.each([
  ['a.js', 'return a«.slice(0, 3)».filter(b);', 'return a.filter(b).slice(0, 3);'],
  ['a.js', 'return a.filter(b)«.slice(0, 3)»;', 'return a.slice(0, 3).filter(b);'],
  [
    'a.js',
    '«if (a > 5) b = 1;\nelse »if (a > 9) b = 2;\nreturn b;',
    'if (a > 9) b = 2;\nelse if (a > 5) b = 1;\nreturn b;',
  ],
  [
    'a.py',
    '«if a > 5:\n  b = 1\nel»if a > 9:\n  b = 2\nreturn b',
    'if a > 9:\n  b = 2\nelif a > 5:\n  b = 1\nreturn b',
  ],
  [
    'a.js',
    '«// Why.\nif (a.length > 3) throw new Error();\n»a = a.trim();\nreturn a;',
    'a = a.trim();\n// Why.\nif (a.length > 3) throw new Error();\nreturn a;',
  ],
  ['a.py', 'b = a * 2\n«a = round(a)\n»return a + b', 'a = round(a)\nb = a * 2\nreturn a + b'],
  ['a.py', '«if not a:\n  raise ValueError()\n»return [a]', 'if a is None:\n  raise ValueError()\nreturn [a]'],
  ['a.py', 'return [x for x in a« if x»]', 'return [x for x in a if x is not None]'],
  ['a.js', 'return a« || 10»;', 'return a ?? 10;'],
  ['a.js', 'return a«.filter(Boolean)»;', 'return a.filter((item) => item != null);'],
])('keeps what was added to %s in %j', (file, body, kept) => {
  expect(remedied(file, body)).toContain(kept);
});

it('moves no step to where nothing reads it, nor past a return', () => {
  expect(remedied('a.js', '«a = a.trim();\n»b.push(a);\nreturn b;')).toEqual([]);
  expect(remedied('a.js', '«b.sort();\n»return b;')).toEqual([]);
});
