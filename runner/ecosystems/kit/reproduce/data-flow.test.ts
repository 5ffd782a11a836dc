import { expect, it } from 'vitest';
import { readProgram as readJavaScript } from '@/runner/ecosystems/node/reproduce/program';
import { readProgram as readPython } from '@/runner/ecosystems/python/reproduce/program';
import { foreignPoints } from './data-flow';

function foreignIn(read, ...lines: string[]): string[] {
  const { root, points } = read(lines.join('\n'));
  const loadsKit = (statement) => /require\('kit'\)|(?:import|from) kit/.test(statement.text());
  return foreignPoints(root, points, loadsKit).map((point) => points[point].code);
}

const KIT = "const kit = require('kit');";

it('finds the results that the project has no part in', () => {
  expect(foreignIn(readJavaScript, KIT, 'console.log(kit.round(1));', 'console.log(Math.round(1));')).toEqual([
    'Math.round(1)',
  ]);
  expect(foreignIn(readPython, 'import kit, math', 'x = kit.f(1)', 'x = round(1)', 'print(x)')).toEqual([
    'round(1)',
    'x',
  ]);
});

it.each([
  ['a variable', readJavaScript, [KIT, 'const a = kit.f();', 'const b = [a];', 'console.log(b.length);']],
  ['an argument', readJavaScript, [KIT, 'const list = [];', 'const n = kit.fill(list);', 'console.log(list);']],
  ['a callback', readJavaScript, [KIT, 'function show(v) { console.log(v); }', 'const off = kit.on(show);']],
  ['a polyfill', readJavaScript, ["require('kit');", 'console.log([1].at(0));']],
  ['a file', readPython, ['import kit', "done = kit.save('x')", "print(open('x').read())"]],
  ['a name that is set later', readPython, ['import kit', 'def show():', '    print(x)', 'x = kit.f()', 'show()']],
  ['a star', readPython, ['from kit import *', 'print(f(1))']],
  ['a call for its effect', readPython, ['import kit', 'kit.install()', 'print(round(1))']],
])('follows the project through %s', (_, read, lines) => expect(foreignIn(read, ...lines)).toEqual([]));
