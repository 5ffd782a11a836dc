/** A person's own Markdown, made fit to stand inside a document that is not theirs. */
import type { Nodes, Root, RootContent } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { fenced } from './markdown';

/** Parsing time grows with the square of each of these, and nesting takes stack. */
const LONGEST = 20_000;
const MAX_MARKS = [
  [/[*~[]|(?<![a-z\d])_|_(?![a-z\d])/gi, 400],
  [/[\n\r<>|`@]/g, 1500],
  [/^[ \t]{100}|^(?:[ \t]{0,99}(?:>|[-+*][ \t]|\d{1,9}[.)][ \t])){8}/gm, 0],
] as const;

const isTangled = (text: string) =>
  text.length > LONGEST || MAX_MARKS.some(([marks, max]) => (text.match(marks)?.length ?? 0) > max);

const SAFE_URL = /^(?:https?:\/\/|mailto:)/i;

const remark = unified().use(remarkParse).use(remarkGfm).use(remarkStringify, { bullet: '-', rule: '*' });

interface Freedom {
  /** The level of the highest heading that it may have. Without one, headings become bold lines. */
  topHeading?: 3;
}

const nodesIn = (node: Nodes): Nodes[] => [node, ...('children' in node ? node.children.flatMap(nodesIn) : [])];

const holdsBlocks = ({ type }: Nodes) => ['root', 'blockquote', 'listItem'].includes(type);

function tamed(node: RootContent, parent: Nodes, source: string, freedom: Freedom): RootContent[] {
  const inside = () => tameChildren(node, source, freedom);
  const asTyped = () => source.slice(node.position?.start.offset, node.position?.end.offset);
  switch (node.type) {
    case 'heading':
      inside();
      if (freedom.topHeading) return [node.depth < freedom.topHeading ? { ...node, depth: freedom.topHeading } : node];
      if (node.children.length === 0) return [];
      return [{ type: 'paragraph', children: [{ type: 'strong', children: node.children }] }];
    case 'html':
      return [{ type: holdsBlocks(parent) ? 'code' : 'text', value: node.value }];
    // Loading an image would tell its host who reads the report.
    case 'image': {
      const name = { type: 'text', value: node.alt ? `Image: ${node.alt}` : 'Image' } as const;
      return [SAFE_URL.test(node.url) ? { type: 'link', url: node.url, children: [name] } : name];
    }
    case 'link':
      inside();
      return SAFE_URL.test(node.url) ? [node] : node.children;
    // A definition would hold for the whole document.
    case 'definition':
    case 'footnoteDefinition':
      return [{ type: 'paragraph', children: [{ type: 'text', value: asTyped() }] }];
    case 'linkReference':
    case 'imageReference':
    case 'footnoteReference':
      return [{ type: 'text', value: asTyped() }];
    default:
      inside();
      return [node];
  }
}

function tameChildren(parent: Nodes, source: string, freedom: Freedom): void {
  if (!('children' in parent)) return;
  const children: RootContent[] = parent.children;
  Object.assign(parent, { children: children.flatMap((child) => tamed(child, parent, source, freedom)) });
}

const isTame = (tree: Root, { topHeading }: Freedom) =>
  nodesIn(tree).every((node) => {
    if (node.type === 'heading') return node.depth >= (topHeading ?? Infinity);
    if (node.type === 'link') return SAFE_URL.test(node.url);
    return !['html', 'image', 'definition', 'footnoteDefinition'].includes(node.type);
  });

export function sanitizeMarkdown(text: string, freedom: Freedom = {}): string {
  if (isTangled(text)) return fenced(text);
  const tree = remark.parse(text);
  tameChildren(tree, text, freedom);
  const markdown = remark.stringify(tree).trimEnd();
  // What counts is how the result reads, not what it was meant to be.
  return isTame(remark.parse(markdown), freedom) ? markdown : fenced(text);
}
