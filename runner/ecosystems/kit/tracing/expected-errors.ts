/** Tells where a program reckons with an error, as when it tidies up or tries a newer name first, from where one fails it. */
import { argumentsOf, calleeOf, isKind, partsOf, spanOf, walk, type Span, type SyntaxNode } from '@/runner/syntax';
import { GIVES_UP } from './own-steps';

const WANTS_ERROR = /^.*?(?:\b(?:throws|rejects|suppress)|[rR]aises\w*|toThrow\w*)\(/;
const NOTES_FAILURE = /fail|not ok|[✗✘❌]|^(?:ok|pass\w*|success) = false/i;
const IDLE = /^(?:pass\b|print\(|console\.|(?:\w+ =|return) (?:null|undefined|None)\b)/;

/** Whether a block makes a check, or gives a variable the result that one is made on. */
function decides(block: SyntaxNode, program: string): boolean {
  const results = [...block.text().matchAll(/(\w+) = .*\(/g)].map(([, name]) => name);
  const isChecked = (name?: string) => new RegExp(String.raw`\b${name} ?[!=]=|assert.*\b${name}\b`).test(program);
  return /\bassert|(?:\bif|\breturn| =) .*[!=]=/.test(block.text()) || results.some(isChecked);
}

function expectsError(node: SyntaxNode, program: string): boolean {
  if (isKind(node, 'with_statement', 'expression_statement') && WANTS_ERROR.test(node.text())) return true;
  const isChained = isKind(node, 'call_expression') && calleeOf(node).endsWith('.catch');
  const handlers = isChained
    ? argumentsOf(node)
    : partsOf(node).filter((part) => isKind(part, 'catch_clause', 'except_clause'));
  return handlers.some((handler) => {
    const body = partsOf(handler).at(-1) ?? handler;
    // A handler that goes by a name is elsewhere, and most likely the one that ends the run.
    if (isKind(handler, 'identifier')) return false;
    const steps = (isKind(body, 'block', 'statement_block') ? partsOf(body) : [body]).map((step) => step.text());
    if (steps.some((step) => !step.startsWith('if') && (GIVES_UP.test(step) || NOTES_FAILURE.test(step)))) return false;
    const isIdle = steps.every((step) => IDLE.test(step) || /^return false/i.test(step));
    return !isIdle || !decides(partsOf(node)[0] ?? node, program);
  });
}

/** The stretches of a program in which an error does not make it fail. */
export function expectingErrors(root: SyntaxNode): Span[] {
  const program = root.text();
  return [...walk(root)].filter((node) => expectsError(node, program)).map(spanOf);
}
