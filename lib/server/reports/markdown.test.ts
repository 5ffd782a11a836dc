import fc from 'fast-check';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import Markdown from 'react-markdown';
import { expect, it } from 'vitest';
import { fenced, inline } from './markdown';

const PIECES = [
  '`',
  '```',
  '*',
  '_',
  '#',
  '- ',
  '1. ',
  '[a](b)',
  '![a](b)',
  '<b>',
  '&lt;',
  '\\',
  '\n',
  ' ',
  'a',
  '>',
  '=',
];
const hostile = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 12 });

/** The kinds of node that a real Markdown parser sees. */
function nodesIn(markdown) {
  const kinds = new Set();
  const visit = (node) => (kinds.add(node.type), node.children?.forEach(visit));
  renderToStaticMarkup(createElement(Markdown, { remarkPlugins: [() => (tree) => void visit(tree)] }, markdown));
  return [...kinds];
}

it('keeps any text within a line as text or code', () => {
  const plain = (text) =>
    nodesIn(inline(text)).every((kind) => ['root', 'paragraph', 'text', 'inlineCode'].includes(kind));
  fc.assert(fc.property(hostile, plain), { seed: 1, numRuns: 1000 });
});

it('lets no text out of its fence', () => {
  fc.assert(
    fc.property(hostile, (text) => nodesIn(fenced(text)).join() === 'root,code'),
    { seed: 1, numRuns: 300 },
  );
});

it('leaves names and code as they were written', () => {
  expect(inline('max_size of `a < b` & co')).toBe('max_size of `a < b` & co');
});
