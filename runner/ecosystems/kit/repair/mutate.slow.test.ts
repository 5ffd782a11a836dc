import { execFileSync } from 'node:child_process';
import { Script } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { javascriptRepair } from '@/runner/ecosystems/node/repair';
import { pythonRepair } from '@/runner/ecosystems/python/repair';
import { applyEdits } from '@/runner/syntax/edit';
import { patternChanges } from './templates/patterns';

function mutants(file, source, more = {}) {
  const lines = new Set(source.split('\n').map((_, at) => at + 1));
  const language = file.endsWith('.py') ? pythonRepair : javascriptRepair;
  return language.mutate({ file, source, lines, ...more }).map(({ edits }) => applyEdits(source, edits));
}

const inJavaScript = (body) => `function f(items, limit, options) {\n  ${body}\n}\n`;
const inPython = (body) => `def f(items, limit, options):\n    ${body}\n`;

describe('templates for JavaScript and TypeScript', () => {
  it('write a new statement with the file’s own quotes, braces, indentation and line ends', () => {
    const lines = [
      'function f(name: string) {',
      '\tif (tidy) {',
      '\t\tlog("x")',
      '\t}',
      '\treturn name[0].trim()',
      '}',
    ];
    const guarded = lines.toSpliced(4, 0, '\tif (!name) {', '\t\treturn ""', '\t}');
    expect(mutants('a.ts', lines.join('\r\n'))).toContain(guarded.join('\r\n'));
  });

  it('make a well-known cure at every place with the same slip', () => {
    const both = (test) => inJavaScript(`if (${test('items')}) go();\n  return ${test('options')};`);
    const cured = both((owner) => `Object.prototype.hasOwnProperty.call(${owner}, limit)`);
    const slip = both((owner) => `${owner}.hasOwnProperty(limit)`);
    expect(mutants('a.js', slip, { lines: new Set([3]) })).toContain(cured);
  });

  it('borrow from an earlier version of the file', () => {
    const [earlier, source] = ['items.slice(limit).join(options.glue)', 'items.slice(limit).join()'].map((call) =>
      inJavaScript(`return ${call};`),
    );
    expect(mutants('a.js', source, { earlier })).toContain(earlier);
    expect(mutants('a.js', source)).not.toContain(earlier);
  });

  it('never borrow code whose variables are out of reach', () => {
    const source =
      'function a(rows) {\n  return count(rows.all);\n}\nfunction b(cells) {\n  return count(cells.all);\n}\n';
    const changed = mutants('a.js', source, { lines: new Set([5]) });
    expect(changed.length).toBeGreaterThan(0);
    expect(changed.filter((text) => text.split('function b')[1].includes('rows'))).toEqual([]);
    expect(changed.every((text) => text.startsWith(source.split('function b')[0]))).toBe(true);
  });
});

describe('every mutant', () => {
  const javascript = `for (let i = 0; i < items.length && !options.done; i++) {
    const size = items[i] ? -items[i].size * 2 : limit;
    if (typeof size !== 'number' || /^a[bc]+/.test(options.name)) continue;
    options.total += Math.max(size - 1, go(items[i], { limit }));
  }
  return options.total || null;`;
  const python = `for at, item in enumerate(items[1:limit]):
        size = -item.size * 2 if item else limit
        if size is None or not options['name'].startswith('a'):
            continue
        options.total += max(size - 1, go(item, key=at))
    return options.total or None`;

  it('of JavaScript compiles', () => {
    const all = mutants('a.js', inJavaScript(javascript));
    expect(all.length).toBeGreaterThan(300);
    for (const text of all) expect(() => new Script(text), text).not.toThrow();
  });

  it('of Python compiles', () => {
    const all = mutants('a.py', inPython(python));
    const parseAll = 'import ast, json, sys; print(len([ast.parse(text) for text in json.load(sys.stdin)]))';
    expect(Number(execFileSync('python3', ['-c', parseAll], { input: JSON.stringify(all) }))).toBeGreaterThan(300);
  });

  it('can be applied and changes something, whatever the text was', () => {
    const pieces = javascript.match(/\w+|\s+|./g);
    const property = fc.property(
      fc.shuffledSubarray(pieces, { maxLength: 25 }),
      fc.constantFrom('a.js', 'a.py'),
      (some, file) => {
        expect(mutants(file, some.join(''))).not.toContain(some.join(''));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('changes to a pattern', () => {
  const changed = (pattern, inputs = []) => [...patternChanges(pattern, inputs)].map((change) => change.pattern);

  it('let in only characters that the reproducer’s inputs hold', () => {
    expect(changed('^[a-z]+$', ['snake_case'])).toContain('^[a-z_]+$');
    expect(changed('^[a-z]+$', ['plain'])).not.toContain('^[a-z_]+$');
    expect(changed('^\\d+$', ['+1'])).toContain('^\\+?\\d+$');
  });

  it('all compile', () => {
    for (const pattern of changed('^(?:[^\\]x-z-]{2,3}|\\w+?)\\.(?<end>.)*\\b$', ['a-(b]\\^/'])) {
      expect(() => new RegExp(pattern), pattern).not.toThrow();
    }
  });
});
