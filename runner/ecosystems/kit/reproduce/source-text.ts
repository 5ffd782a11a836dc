/** What languages need to turn pasted code into a program, and a program into a readable one. */
import { groupBy } from '@/lib/domain/group-by';
import { hasSyntaxErrors, nodesOf, parseByExtension, spanOf, type SyntaxNode } from '@/runner/syntax';
import { applyEdits, replace, type Splice } from '@/runner/syntax/edit';
import { SHOWN_MARK, type Comment } from './comments';

/** How many lines at the end of a snippet may turn out to be its output. */
const MAX_OUTPUT_LINES = 12;
const MAX_PASSES = 6;

/** With these bounded, work that is done for each ancestor of a node, or for each statement, stays linear. */
const MAX_DEPTH = 80;
const MAX_STATEMENTS = 150;

function isSmall(root: SyntaxNode): boolean {
  let level = [root];
  let statements = 0;
  for (let depth = 0; depth < MAX_DEPTH && level.length > 0; depth++) {
    level = level.flatMap((node) => node.namedChildren());
    statements += level.filter((node) => /_(?:statement|declaration|definition)$/.test(String(node.kind()))).length;
  }
  return level.length === 0 && statements <= MAX_STATEMENTS;
}

/** The tree of the code; null if it has a syntax error, or is more than an example. */
export function parseExample(path: string, code: string): SyntaxNode | null {
  const root = parseByExtension(path, code);
  return root && !hasSyntaxErrors(root) && isSmall(root) ? root : null;
}

/** Applies the edits that lie inside no other. */
export function applyOutermost(source: string, edits: Splice[]): string {
  const kept: Splice[] = [];
  // An insertion goes before all else that starts at its place.
  const width = ({ start, end }: Splice) => end - start || source.length + 1;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || width(b) - width(a))) {
    if (edit.start >= (kept.at(-1)?.end ?? 0)) kept.push(edit);
  }
  return applyEdits(source, kept);
}

export const commentsOf = (root: SyntaxNode): Comment[] =>
  nodesOf(root, 'comment', 'line_comment', 'block_comment').map((node) => {
    const text = node.text();
    const inner = text.startsWith('/*')
      ? text
          .slice(2, -2)
          .replace(/^[ \t]*\*/gm, '')
          .trim()
      : text.replace(/^(?:\/\/|#)/, '');
    return { ...spanOf(node), text: inner };
  });

export function dedent(lines: string[]): string {
  const isFilled = (line: string) => line.trim() !== '';
  const indent = lines.filter(isFilled).reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return lines
    .slice(lines.findIndex(isFilled), lines.findLastIndex(isFilled) + 1)
    .map((line) => line.slice(indent))
    .join('\n');
}

/** Word processors and chat tools curl the quotation marks of code. */
const straighten = (text: string) =>
  text
    .replace(/[‘’]/g, "'")
    .replace(/[“”„]/g, '"')
    .replace(/\u00a0/g, ' ');

/** Undoes, step by step, what keeps pasted code from parsing, and gives the first form that `accept` takes. */
export function repairSyntax<T>(code: string, comment: string, accept: (code: string) => T | null): T | null {
  const whole = code.replace(/^[ \t]*(?:\.{3}|…)[ \t]*$/gm, (line) =>
    comment === '#' && /^\s/.test(line) ? line : '',
  );
  const straight = straighten(whole);
  const arrows = straight.replace(/(^|\);? )[ \t]{0,40}(?=(?:=?=>|-?->|→) (?!\{$))/gm, `$1${comment} `);
  const lines = straight.split('\n');
  const cuts = Array.from({ length: Math.min(MAX_OUTPUT_LINES, lines.length - 1) }, (_, index) =>
    lines.map((line, at) => (at < lines.length - 1 - index ? line : `${comment}${SHOWN_MARK}${line}`)).join('\n'),
  );
  // Curly quotes are letters to some parsers, so those that open an argument are straightened at once.
  const forms = /[(,=[] ?[‘“]/.test(whole) && !/['"]/.test(whole) ? [straight, whole] : [whole, straight];
  for (const form of new Set([...forms, arrows, ...cuts])) {
    const accepted = accept(form);
    if (accepted !== null) return accepted;
  }
  return null;
}

/** Applies edits until none is left to make, since one may uncover the next. Null if the code stops parsing. */
export function simplified(path: string, code: string | null, editsOf: (root: SyntaxNode) => Splice[]) {
  for (let pass = 0, source = code; source !== null; pass++) {
    const root = parseExample(path, source);
    if (!root) break;
    const next = applyOutermost(source, pass < MAX_PASSES ? editsOf(root) : []);
    if (next === source) return { source, root };
    source = next;
  }
  return null;
}

/** Drops comments and runs of blank lines, and indents the rest, leaving the inside of multi-line strings alone. */
export function layOut(path: string, code: string, indent: string): string {
  const root = parseByExtension(path, code);
  const gone = '\0';
  const bare = root
    ? applyEdits(
        code,
        nodesOf(root, 'comment').map((node) => replace(node, gone)),
      )
    : code;
  const tree = parseByExtension(path, bare.replaceAll(gone, ' '));
  const inString = new Set<number>();
  for (const { line, endLine } of tree ? nodesOf(tree, 'string', 'template_string').map(spanOf) : []) {
    for (let at = line; at < endLine; at++) inString.add(at);
  }
  const lines: string[] = [];
  bare.split('\n').forEach((line, at) => {
    const text = inString.has(at + 1) ? line : line.replaceAll(gone, '').trimEnd();
    if (inString.has(at)) lines.push(text);
    else if (text) lines.push(indent + text);
    else if (!line.includes(gone) && lines.at(-1)) lines.push('');
  });
  return lines.join('\n').trimEnd();
}

/** For comparing a text as it is shown: people do not keep to its blanks and quotes. */
export const withoutLayout = (text: string) => text.replace(/[\s'"]/g, '');

export const escapePattern = (text: string) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

/** A name for a test or its file, from the report's title. */
export function wordsOf(title: string): string[] {
  const words =
    title
      .normalize('NFKD')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const telling = words.filter(
    (word) => !/^(?:a|an|the|is|are|of|in|on|to|and|for|with|when|that|its?|bug)$/.test(word),
  );
  return telling.length > 0 ? telling.slice(0, 5).map((word) => word.slice(0, 20)) : ['reported', 'bug'];
}

/** The member of the largest group. */
export const mostCommon = <T>(items: T[], keyOf: (item: T) => string): T | undefined =>
  [...groupBy(items, keyOf).values()].sort((a, b) => b.length - a.length)[0]?.[0];
