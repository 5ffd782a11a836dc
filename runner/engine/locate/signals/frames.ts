import { languageOf } from '@/runner/ecosystems';
import type { MappedFrame } from '@/runner/engine/stack-traces';
import { isFunction, lineOf, spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import { placeOf, type CodeLine } from '../code-lines';
import type { Signal } from './signal';

const isRaising = (file: string, statement: SyntaxNode | undefined) =>
  Boolean(statement && languageOf('locate', file)?.code.raises.test(statement.text()));

const isStatement = (node: SyntaxNode) => /_(?:statement|declaration)$/.test(String(node.kind()));

function variablesIn(code: SyntaxNode): string[] {
  const nodes = [...walk(code, (inner) => !/block$/.test(String(inner.kind())))];
  return nodes.filter((node) => node.kind() === 'identifier').map((name) => name.text());
}

/** The conditions under which a statement runs, innermost first, within its function. */
function guardsOf(statement: SyntaxNode): SyntaxNode[] {
  const around = statement.ancestors();
  const end = around.findIndex(isFunction);
  return around.slice(0, end < 0 ? undefined : end).flatMap((node) => node.field('condition') ?? []);
}

/** The last line before this one, in its function or else at the top level, that sets each variable which `code` reads. */
function definitionsOf(code: SyntaxNode, at: CodeLine, lines: readonly CodeLine[]): Map<string, CodeLine> {
  const earlier = lines.filter(({ file, line, fn }) => file === at.file && line < at.line && fn?.id() === at.fn?.id());
  const topLevel = lines.filter(({ file, fn }) => file === at.file && !fn);
  const definitions = new Map<string, CodeLine>();
  for (const name of new Set(variablesIn(code))) {
    const sets = new RegExp(`(?<![\\w$.])${name.replaceAll('$', '\\$')}(?: ?[-+*/|&?]{0,2}|(?:, \\w+)* :)=(?![=>])`);
    const last = earlier.findLast(({ text }) => sets.test(text)) ?? topLevel.findLast(({ text }) => sets.test(text));
    if (last) definitions.set(name, last);
  }
  return definitions;
}

/** Where a frame's column is unknown, the last statement that starts on its line stands for it. */
function statementAt({ node, file, line }: CodeLine): SyntaxNode | undefined {
  const outer = node ? [node, ...node.ancestors()].find(isStatement) : undefined;
  const inner = outer && [...walk(outer, (part) => lineOf(part) <= line && spanOf(part).endLine >= line)];
  return inner?.findLast((part) => isStatement(part) && isRaising(file, part)) ?? outer;
}

function frameReason(depth: number): string {
  if (depth === 0) return 'The error is thrown here.';
  return `The stack trace passes through here, ${depth === 1 ? 'one call' : `${depth} calls`} before the error.`;
}

/**
 * Frames count for less the further out they are, and pass half their weight to the conditions that let them run and
 * to the lines that made their values. Code that raises an error on purpose is doing its job: its weight goes to the
 * conditions, and its caller is as much to blame as they are.
 */
export function frameSignal(lines: readonly CodeLine[], stacks: readonly MappedFrame[][]): Signal {
  const signal: Signal = [];
  const byPlace = new Map(lines.map((line) => [placeOf(line), line]));
  for (const stack of stacks) {
    let rank = 1;
    stack.forEach((frame, depth) => {
      const line = byPlace.get(placeOf(frame));
      if (!line) return;
      const statement = statementAt(line);
      const raises = isRaising(line.file, statement);
      const weight = 1 / (raises ? rank : rank++);
      const guards = statement ? guardsOf(statement) : [];
      signal.push({ at: line, weight: raises ? weight / 8 : weight, reason: frameReason(depth) });
      guards.forEach((guard, outwards) => {
        const reason = `This condition lets the run reach line ${line.line} of the stack trace.`;
        const share = (raises ? 1 : 1 / 2) / (outwards + 1);
        signal.push({ at: { file: line.file, line: lineOf(guard) }, weight: weight * share, reason });
      });
      const code = raises ? guards[0] : statement;
      const definitions = code ? definitionsOf(code, line, lines) : new Map<string, CodeLine>();
      for (const [name, definition] of definitions) {
        const reason = `It sets ${name}, on which line ${line.line} of the stack trace depends.`;
        signal.push({ at: definition, weight: weight / 2 / definitions.size, reason });
      }
    });
  }
  return signal;
}
