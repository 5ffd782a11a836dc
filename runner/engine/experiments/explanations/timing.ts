import { count } from '@/lib/domain/text/words';
import { place, quote, type Experiment, type Explanation } from '../experiment';
import type { TimingChange } from '@/runner/ecosystems/kit/experiments/capability';
import { editsOf, findExecuted, type Found, type ExperimentContext } from '../experiment-context';

const MAX_CHANGES = 12;

const WORDING: Record<TimingChange['kind'], { claim: string; change: string }> = {
  shorter: { claim: 'ends too late for the code that counts on it', change: 'cut to nothing' },
  longer: { claim: 'ends too early, before the work that it races', change: 'made much longer' },
  in_turn: { claim: 'overlaps work that is only right in turn', change: 'made to run in turn' },
  no_chance: { claim: 'lets chance decide the result', change: 'fixed at one value' },
};

/** "It is a matter of timing": shorten or stretch one delay, or take the overlap or the chance out of one call. */
export function timingExplanation(context: ExperimentContext): Explanation {
  const { failures, total } = context.bug;
  const changes = findExecuted(context, ({ root, language }) => language.timingChanges(root))
    .filter(({ kind }) => kind !== 'no_chance' || failures < total)
    .slice(0, MAX_CHANGES);
  return {
    check: 'Looked for delays, overlapping work and chance',
    variants: changes.map((change) => retimed(change, failures < total ? `${failures} of ${total}` : null)),
    suggested: failures < total,
    nothing:
      changes.length > 0
        ? `${count(changes.length, 'change')} of timing left the reproducer failing.`
        : 'No timer, overlapping work or random number was seen in the executed code.',
  };
}

function retimed({ node, kind, splice, code, at }: Found<TimingChange>, frequency: string | null): Experiment {
  const call = `${quote(node.text())} at ${place(at)}`;
  const { claim, change } = WORDING[kind];
  return {
    kind: 'timing',
    claim: `${call} ${claim}.`,
    category: kind === 'no_chance' ? 'data' : 'timing',
    weight: frequency ? 25 : 10,
    evidence: [
      ...(frequency ? [{ text: `The bug shows in only ${frequency} runs of the same code.`, at: null }] : []),
      { text: `The failing run reaches ${quote(node.text())}.`, at },
    ],
    prediction: `With that call ${change}, the reproducer passes${frequency ? ' every time' : ''}.`,
    intervention: { condition: `With the call at ${place(at)} ${change}`, edits: editsOf(code, [splice]) },
    held: `With ${call} ${change}, the reproducer passes.`,
    at,
    confidence: 'medium',
  };
}
