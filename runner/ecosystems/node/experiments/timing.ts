import type { TimingChange } from '@/runner/ecosystems/kit/experiments/capability';
import { argumentsOf, calleeOf, isKind, nodesOf, partsOf, type SyntaxNode } from '@/runner/syntax';
import { replace } from '@/runner/syntax/edit';

const TIMER = /(?:^|\.)(?:setTimeout|sleep|delay|wait|pause)$/;
const FUNCTIONS = ['arrow_function', 'function_expression'];

export const timingChanges = (root: SyntaxNode): TimingChange[] => nodesOf(root, 'call_expression').flatMap(changesOf);

function changesOf(node: SyntaxNode): TimingChange[] {
  const callee = calleeOf(node);
  const [first, second] = argumentsOf(node);
  if (callee === 'Math.random') return [{ node, kind: 'no_chance', splice: replace(node, '0.5') }];
  if (callee === 'Promise.all' && first) return inTurn(node, first);
  // The callback form of setTimeout has its delay second; the promise form and hand-made sleeps have it first.
  const delay = callee.endsWith('setTimeout') ? (second ?? first) : first;
  if (!TIMER.test(callee) || !delay || isKind(delay, ...FUNCTIONS)) return [];
  return [
    { node, kind: 'shorter', splice: replace(delay, '0') },
    { node, kind: 'longer', splice: replace(delay, `(${delay.text()}) * 5 + 100`) },
  ];
}

/** `Promise.all(items.map(work))` and `Promise.all([a(), b()])`, with each piece of work started after the last has ended. */
function inTurn(node: SyntaxNode, list: SyntaxNode): TimingChange[] {
  const items = list.field('function')?.field('object');
  const [work] = argumentsOf(list);
  let body: string | null = null;
  if (isKind(list, 'array')) {
    const steps = partsOf(list);
    body = `return [${steps.map((step) => `await (${step.text()})`).join(', ')}];`;
  } else if (items && work && calleeOf(list).endsWith('.map')) {
    body = `const inTurn = []; for (const nextInTurn of ${items.text()}) inTurn.push(await (${work.text()})(nextInTurn, inTurn.length)); return inTurn;`;
  }
  return body
    ? [{ node, kind: 'in_turn', splice: replace(node, `Promise.resolve().then(async () => { ${body} })`) }]
    : [];
}
