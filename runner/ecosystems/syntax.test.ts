import { describe, expect, it } from 'vitest';
import { enclosingFunction, functionName, nodeAt, spanOf, walk } from '@/runner/syntax';
import { ecosystemOf, parseSource } from '.';

describe('parsing by path', () => {
  it('has no tree for other languages', () => {
    expect(parseSource('main.c', 'int a;')).toBeNull();
    expect(['a.c', 'a.tsx', 'a.py'].map((path) => ecosystemOf(path)?.name)).toEqual([undefined, 'node', 'python']);
  });
});

describe('nodes', () => {
  it('gives string offsets after characters outside ASCII', () => {
    const text = 'const é = "😀";\r\nreturn total;';
    const span = spanOf(nodeAt(parseSource('a.js', text), text.indexOf('total')));
    expect([text.slice(span.start, span.end), span.line]).toEqual(['total', 2]);
  });

  it('walks in source order and leaves out what is refused', () => {
    const nodes = walk(parseSource('a.js', 'a(b, [c], d)'), (node) => node.kind() !== 'array');
    expect([...nodes].filter((node) => node.kind() === 'identifier').map((node) => node.text())).toEqual([...'abd']);
  });

  it.each([
    ['a.js', 'function add() { return HERE; }', 'add'],
    ['a.js', 'P.sqrt = function () { return HERE; }', 'sqrt'],
    ['a.js', 'module.exports = function parse() { return HERE; }', 'parse'],
    ['a.ts', 'class A { size = () => HERE; }', 'size'],
    ['a.js', 'list.map(() => HERE)', null],
  ])('names the enclosing function in %s: %s', (path, text, name) => {
    expect(functionName(enclosingFunction(nodeAt(parseSource(path, text), text.indexOf('HERE'))))).toBe(name);
  });
});
