import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits, narrow } from '@/runner/syntax/edit';
import { splitLines } from '@/runner/engine/undo/hunks';
import { byExpressions, byLines, statementsIn } from './parts';
import { takenBackReader } from './taken-back';

/** The culprit turned `previous` into `current`, and the edit turns that into `edited`. */
function takenBack(file, previous, current, edited = previous, otherUnits = []) {
  const [old, source, text] = [previous, current, edited].map((code) => code && `${code}\n`);
  const unit = { file, line: 1, current: splitLines(source), previous: splitLines(old), movedOn: false };
  const edit = narrow(source, { file, start: 0, end: source.length, text });
  return takenBackReader([unit, ...otherUnits], async () => source)([edit]);
}

it.each([
  ['slip', 'a.js', 'if (a >= b) go();', 'if (a > b) go();'],
  ['slip', 'a.js', 'if (a && b) go();', 'if (a || b) go();'],
  ['slip', 'a.js', 'if (ok) go();', 'if (!ok) go(); // if not, throw'],
  ['slip', 'a.js', 'return list[at];', 'return list[at + 1];'],
  ['slip', 'a.js', 'let sum = 0;', 'let sum = 10;'],
  ['slip', 'a.js', 'return item.price;', 'return item.cost;'],
  ['slip', 'a.py', 'return a is None', 'return a is not None'],
  ['slip', 'a.js', 'total += fee;', 'total += fee;\ntotal += fee;'],
  ['rewrite', 'a.js', 'return Math.ceil(a / b);', 'return Math.floor(a / b) + 1;'],
  ['rewrite', 'a.js', 'return name.trim();', 'return name;'],
  ['rewrite', 'a.js', 'return text.split(/\\s+/);', 'return text.split(/ +/);'],
  ['addition', 'a.js', 'return name;', 'return name.trim();'],
  ['addition', 'a.js', 'return total;', 'return total + fee;'],
  ['addition', 'a.js', 'return size || 10;', 'return size ?? 10;'],
  ['addition', 'a.js', 'return /^\\d+$/.test(a);', 'return /^[1-9]\\d*$/.test(a);'],
  ['addition', 'a.js', 'save(a);', 'try {\n  save(a);\n} catch (error) {\n  log(error);\n}'],
  ['addition', 'a.ts', "find('WHERE id = $1');", "find('WHERE id = $1 AND cents > 0');"],
  ['addition', 'a.js', 'return `<b>${name}</b>`;', 'return `<b>${escape(name)}</b>`;'],
  ['addition', 'a.js', 'return /^v-1/.test(a);', 'return /^(v-)?1/.test(a);'],
  ['addition', 'a.py', 'return sorted(a)', 'return sorted(a, key=len)'],
  ['addition', 'a.py', 'if a:', 'if a and not b.locked:'],
  ['addition', 'a.go', '', 'if n < 0 {\n\treturn errNegative\n}'],
  ['addition', 'a.rb', '', 'raise ArgumentError unless name'],
])('reads a %s in %s from %j to %j', async (difference, file, previous, current) => {
  expect(await takenBack(file, previous, current)).toMatchObject({ difference });
});

it('judges a template’s edit by what it removes of the culprit’s, and of nobody else’s', async () => {
  const edited = (text) => takenBack('a.js', 'if (a && b) go();', 'if (a && b && c > 5) go();', text);
  expect(await edited('if (a && b) go();')).toMatchObject({ difference: 'addition' });
  expect(await edited('if (a && b && c >= 5) go();')).toMatchObject({ difference: 'slip' });
  expect(await edited('if (a && b && c && c > 5) go();')).toMatchObject({ difference: 'slip' });
});

it('takes the call of a function that the culprit wrote for the logic in it', async () => {
  const helper = { file: 'b.py', line: 1, current: ['def is_rule(row):\n'], previous: [], movedOn: false };
  const change = ['a.py', 'if row[0].strip() == RULE:', 'if is_rule(row):', undefined];
  expect(await takenBack(...change)).toMatchObject({ difference: 'rewrite' });
  expect(await takenBack(...change, [helper])).toMatchObject({ difference: 'addition' });
});

it('undoes the tokens of one piece of arithmetic together, and other changes of the line apart', () => {
  const undone = (source, text) =>
    byExpressions({ file: 'a.js', start: 0, end: source.length, text }, source).map((part) =>
      applyEdits(source, [part]),
    );
  expect(undone('floor(a / b) + 1', 'ceil(a / b)')).toEqual(['ceil(a / b)']);
  expect(undone('a > 5 ? "new" : b', 'a >= 5 ? "old" : b')).toEqual(['a >= 5 ? "new" : b', 'a > 5 ? "old" : b']);
});

it('puts back no statement beside the one that replaced it, and tells an added one from a rewritten one', () => {
  const undone = (source, text) =>
    byLines({ file: 'a.js', start: 0, end: source.length, text }, source).map((part) => applyEdits(source, [part]));
  const defaults = 'options.depth = options.depth || 3;\noptions.wide = options.wide || false;\n';
  expect(undone('fill(DEFAULTS);\n', defaults)).toEqual([defaults]);
  expect(undone('check(a);\nreturn a.b.c.d[0];\n', 'return first;\n')).toEqual([
    'return a.b.c.d[0];\n',
    'check(a);\nreturn first;\n',
  ]);
});

it('keeps a statement whole, with its comment', () => {
  const statements = ['// Why.\nif (a) {\n  b();\n} else {\n  c();\n}\n\n', 'if d:\n  e()\nelse:\n  f()\n', 'g();\n'];
  expect(statementsIn(splitLines(statements.join('')))).toEqual(statements);
});

it('splits any undo into parts that add up to it', () => {
  const word = fc.constantFrom('a', 'if', 'f(', ')', '"x y"', '>', '>=', '+', '1', '{', '}', '// c', '/a+/', ' ');
  const text = fc
    .array(fc.array(word, { maxLength: 6 }))
    .map((lines) => lines.map((words) => `${words.join(' ')}\n`).join(''));
  fc.assert(
    fc.property(text, text, (source, old) => {
      const lines = byLines({ file: 'a.js', start: 0, end: source.length, text: old }, source);
      expect(applyEdits(source, lines)).toBe(old);
      const tokens = lines.flatMap((line) => byExpressions(line, source));
      expect(applyEdits(source, tokens).replace(/\s/g, '')).toBe(old.replace(/\s/g, ''));
    }),
    { seed: 1 },
  );
});
