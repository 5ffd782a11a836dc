import type { TimingChange } from '@/runner/ecosystems/kit/experiments/capability';
import { argumentsOf, calleeOf, isKind, nodesOf, type SyntaxNode } from '@/runner/syntax';
import { replace } from '@/runner/syntax/edit';

type Kind = TimingChange['kind'];

export function timingChanges(root: SyntaxNode): TimingChange[] {
  const usesThreads = /\bThread\(/.test(root.text());
  return nodesOf(root, 'call').flatMap((node): TimingChange[] => {
    const callee = calleeOf(node);
    const given = argumentsOf(node);
    const change = (kind: Kind, text: string, part = node) => ({ node, kind, splice: replace(part, text) });
    if (callee === 'random.random') return [change('no_chance', '0.5')];
    if (/(?:^|\.)ThreadPoolExecutor$/.test(callee)) return [change('in_turn', `${callee}(1)`)];
    if (usesThreads && callee.endsWith('.start') && given.length === 0) {
      return [
        change('in_turn', `(lambda thread: (thread.start(), thread.join()))(${callee.slice(0, -'.start'.length)})`),
      ];
    }
    const awaited = node.parent();
    const hasKeywords = given.some((part) => isKind(part, 'keyword_argument'));
    if (callee === 'asyncio.gather' && awaited?.kind() === 'await' && !hasKeywords) {
      return [change('in_turn', `[await step for step in [${given.map((part) => part.text()).join(', ')}]]`, awaited)];
    }
    const [delay] = given;
    if (!/(?:^|\.)(?:sleep|Timer|call_later)$/.test(callee) || !delay || isKind(delay, 'keyword_argument')) return [];
    return [change('shorter', '0', delay), change('longer', `(${delay.text()}) * 5 + 0.1`, delay)];
  });
}
