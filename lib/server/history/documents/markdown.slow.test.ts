import fc from 'fast-check';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import Markdown from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { expect, it } from 'vitest';
import { fenced, inline, quoted } from './markdown';
import { sanitizeMarkdown } from './sanitize-markdown';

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
  renderToStaticMarkup(
    createElement(Markdown, { remarkPlugins: [remarkGfm, () => (tree) => void visit(tree)] }, markdown),
  );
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

it('lets a person’s Markdown forge no heading, HTML, image or definition, and swallow nothing after it', () => {
  const pieces = [...PIECES, '\n', '\n\n', '# ', '\t', '\r', '---', '[a]: b', '<!--', '[^a]: b', '|', '~~~', '> '];
  const stays = (text) => {
    const markdown = quoted(sanitizeMarkdown(text));
    const forged = nodesIn(markdown).filter((kind) => /heading|html|image|definition/i.test(kind));
    return forged.length === 0 && nodesIn(`${markdown}\n\n# Next`).includes('heading');
  };
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 16 }), stays), {
    seed: 1,
    numRuns: 300,
  });
});

it('keeps the lists, links and code of a person’s Markdown', () => {
  const written = '1. Open the **cart**\n2. See [the log](https://example.com/log)\n\n```js\n# <b>\n```';
  expect(sanitizeMarkdown(`## Steps\n${written}\n\nA <b>tag</b>, [a script](javascript:go)`)).toBe(
    `**Steps**\n\n${written}\n\nA \\<b>tag\\</b>, a script`,
  );
  expect(sanitizeMarkdown('# Part', { topHeading: 3 })).toBe('### Part');
});

it.each(['> '.repeat(2000), '['.repeat(50_000), '*a '.repeat(1200) + 'a* '.repeat(1200)])(
  'shows text that is too tangled to parse as it was typed',
  (text) => {
    expect(sanitizeMarkdown(text)).toBe(fenced(text));
  },
);
