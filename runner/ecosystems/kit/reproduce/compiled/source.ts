/** Takes pasted code apart, and lays the parts out again. */
import {
  hasSyntaxErrors,
  isKind,
  nodesOf,
  parseByExtension,
  partsOf,
  spanOf,
  walk,
  type SyntaxNode,
} from '@/runner/syntax';
import { applyEdits, replace, type Splice } from '@/runner/syntax/edit';
import { CONTEXT_ENDS } from '../comments';
import { applyOutermost, commentsOf, parseExample, repairSyntax, wordsOf } from '../source-text';
import type { Grammar } from './dialect';

const STRINGS = ['string_literal', 'interpreted_string_literal', 'raw_string_literal'];
const MAX_ENTRIES = 4;
const MAX_PASSES = 4;

export const isString = (node: SyntaxNode | undefined) => isKind(node, ...STRINGS);
export const stringsOf = (root: SyntaxNode) => nodesOf(root, ...STRINGS);

export function statementsOf(block: SyntaxNode | null | undefined): SyntaxNode[] {
  return partsOf(block).flatMap((node) => (isKind(node, 'statement_list') ? partsOf(node) : [node]));
}

/** The code without its comments and the words of its strings, but for the names that a format string may hold. */
export function codeOnly(node: SyntaxNode): string {
  const leaves = [
    ...walk(node, (one) => !String(one.kind()).endsWith('comment') && !isString(one.parent() ?? undefined)),
  ];
  const textOf = (leaf: SyntaxNode) =>
    isString(leaf) ? `"${leaf.text().match(/\{\w+/g)?.join(' ') ?? ''}"` : leaf.text();
  return leaves.flatMap((one) => (one.isLeaf() || isString(one) ? textOf(one) : [])).join(' ');
}

/** The names in it, but for those that only continue a path, as in `a::b`. */
export const namesIn = (node: SyntaxNode): string[] => codeOnly(node).match(/(?<!:: |[\w$])[A-Za-z_$][\w$]*/g) ?? [];

const LINE_END = /^((?:[^"/]|"(?:[^"\\]|\\.)*"|\/(?!\/))*?[\w)\]"?])(\s*(?:\/\/.*)?)$/;

/** People leave out the semicolon after a call whose result they show. */
function withSemicolons(code: string): string {
  const lines = code.split('\n');
  const isCode = (line: string) => !/^\s*(?:\/\/|$)/.test(line);
  return lines
    .map((line, at) => {
      const next = lines.slice(at + 1).find(isCode) ?? '';
      const goesOn = /^\s*(?:[@#*]|\/\*)/.test(line) || /^\s*[.)\]{}+?:&|]/.test(next);
      return goesOn || line.length > 500 ? line : line.replace(LINE_END, '$1;$2');
    })
    .join('\n');
}

export const parseSnippet = (path: string, code: string, semicolons: boolean) =>
  repairSyntax(code, '//', (form) => {
    const root = parseExample(path, `${form}\n`);
    return root ?? (semicolons ? parseExample(path, `${withSemicolons(form)}\n`) : null);
  });

/** A node's text with edits whose offsets are those of its file. */
export function editedText(node: SyntaxNode, edits: Splice[]): string {
  const { start } = spanOf(node);
  const own = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return applyOutermost(node.text(), own);
}

export const nameIn = (node: SyntaxNode) => node.field('name')?.text() ?? '';
export const insideOf = (block: SyntaxNode | null | undefined) => block?.text().slice(1, -1) ?? '';

/**
 * The bodies to run: of the functions that a snippet offers, or else its loose statements, which are all that is not
 * `declared`. A function in an earlier snippet, which only sets things up, is not run.
 */
export function bodiesOf(root: SyntaxNode, entries: SyntaxNode[], declared: SyntaxNode[]) {
  const contextEnd = commentsOf(root).findLast(({ text }) => text.trim() === CONTEXT_ENDS)?.start ?? -1;
  const own = entries.filter((entry) => spanOf(entry).start > contextEnd).slice(0, MAX_ENTRIES);
  const isSetUp = (node: SyntaxNode) =>
    spanOf(node).start < contextEnd && !declared.some((one) => one.id() === node.id());
  const setUp = partsOf(root)
    .filter(isSetUp)
    .map((node) => `${node.text()}\n`)
    .join('');
  const mark = setUp && `//${CONTEXT_ENDS}\n`;
  if (own.length > 0) return own.map((entry) => ({ entry, body: setUp + mark + insideOf(entry.field('body')) }));
  if (partsOf(root).length === declared.length) return [];
  const cuts = declared.map((node) => replace(node, ''));
  return [{ entry: null, body: editedText(root, cuts) }];
}

/** Of two declarations of one name, the later stands. */
export const lastOfEach = (nodes: SyntaxNode[], keyOf: (node: SyntaxNode) => string) => [
  ...new Map(nodes.map((node) => [keyOf(node), node])).values(),
];

export function parseBody({ path, around }: Grammar, body: string) {
  const source = `${around[0]}\n${body}\n${around[1]}\n`;
  const root = parseByExtension(path, source);
  if (!root) throw new Error(`There is no parser for ${path}.`);
  const [block = root] = nodesOf(root, 'block');
  const edited = (edits: Splice[]) => applyOutermost(source, edits).slice(around[0].length + 1, -around[1].length - 2);
  return { source, root, block, statements: statementsOf(block), edited, parses: () => !hasSyntaxErrors(root) };
}

export type Body = ReturnType<typeof parseBody>;

/** Edits a body until nothing is left to edit, since one edit may lie inside another. */
export function rewritten(grammar: Grammar, body: string, editsOf: (body: Body) => Splice[]): string {
  let text = body;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const parsed = parseBody(grammar, text);
    const edits = editsOf(parsed);
    if (edits.length === 0) break;
    text = parsed.edited(edits);
  }
  return text;
}

/** Drops comments and indents each line by the brackets that are open. The inside of a string stays as it is. */
export function layOutCode(grammar: Grammar, code: string, level: number): string {
  const gone = '\0';
  const parsed = parseBody(grammar, code);
  // A parser may see a comment inside a text block.
  const strings = stringsOf(parsed.root).map(spanOf);
  const comments = commentsOf(parsed.root)
    .filter(({ start }) => !strings.some((one) => one.start < start && start < one.end))
    .map(({ start, end }) => ({ start, end, text: gone }));
  const lines = applyEdits(parsed.source, comments).split('\n').slice(1, -2);
  const { root } = parseBody(grammar, lines.join('\n').replaceAll(gone, ''));
  const inString = new Set<number>();
  const brackets = lines.map((): string[] => []);
  for (const node of walk(root, (one) => !isString(one.parent() ?? undefined))) {
    const { line, endLine } = spanOf(node);
    if (isString(node)) for (let at = line + 1; at <= endLine; at++) inString.add(at - 2);
    else if (!node.isNamed() && /^[()[\]{}]$/.test(String(node.kind()))) brackets[line - 2]?.push(node.text());
  }
  // For each open bracket, the level of the lines inside it.
  const open: number[] = [];
  const laidOut: string[] = [];
  lines.forEach((line, at) => {
    const bare = line.replaceAll(gone, '');
    const text = inString.has(at + 1) ? bare : bare.trimEnd();
    const steps = (/^\s*(?:[)\]}]|case\b|default:)/.test(text) ? -1 : 0) + (/^\s*[.+]/.test(text) ? 1 : 0);
    const own = Math.max(level, (open.at(-1) ?? level) + steps);
    if (inString.has(at)) laidOut.push(text);
    else if (text) laidOut.push(grammar.indent.repeat(own) + text.trimStart());
    else if (!line.includes(gone) && laidOut.at(-1)) laidOut.push('');
    for (const bracket of brackets[at] ?? []) {
      if ('([{'.includes(bracket)) open.push(own + 1);
      else open.pop();
    }
  });
  return laidOut.join('\n').trimEnd();
}

export const paragraphs = (...parts: (string | false | undefined)[]) => `${parts.filter(Boolean).join('\n\n')}\n`;

export const camelCaseOf = (title: string) =>
  wordsOf(title)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');

/** The licence at the top of one of the project's files, which its checks may demand of a new one. */
export function licenceIn(source: string | null): string {
  const [comment = ''] = /^\/\*[^]*?\*\/|^(?:\/\/.*\n)+/.exec(source ?? '') ?? [];
  return /copyright|licen[sc]e/i.test(comment) && !/go:build|^\/\/!/m.test(comment) ? comment.trimEnd() : '';
}

/** The first of `stem`, `stem2` and so on whose path is not taken. */
export function freeName(stem: string, pathOf: (name: string) => string, files: string[]): string {
  let name = stem;
  for (let count = 2; files.includes(pathOf(name)); count++) name = `${stem}${count}`;
  return name;
}
