import { count } from '@/lib/domain/text/words';
import { thrownError } from '@/runner/engine/bug/identity/failure-text';
import type { SyntaxNode } from '@/runner/syntax';
import { replace } from '@/runner/syntax/edit';
import { capture, type SeenValue } from '../capture';
import { place, quote, type Experiment, type Explanation } from '../experiment';
import { editsOf, distanceFromSuspects, findExecuted, type Found, type ExperimentContext } from '../experiment-context';

const MAX_CONDITIONS = 120;
/** A condition this close to the best suspects is worth a hypothesis of its own. */
const NEAR = 4;

/** "This condition takes the wrong branch": force it the other way. */
export async function conditionExplanation(context: ExperimentContext): Promise<Explanation> {
  const conditions = findExecuted(context, ({ root, language }) =>
    language.conditions(root).map((node) => ({ node })),
  ).slice(0, MAX_CONDITIONS);
  const captured = await capture(context, conditions, 'truth');
  const variants = conditions.flatMap((condition, id) => {
    const seen = captured && (captured.values[id] ?? []);
    const changesSomething = (value: boolean) => !seen || seen.some((held) => truthOf(held) !== value);
    return [true, false].filter(changesSomething).map((value) => forced(context, condition, value, seen));
  });
  const likeliest = variants[0]?.at;
  return {
    check: 'Looked for a branch that decides the failure',
    variants,
    suggested: Boolean(likeliest && distanceFromSuspects(context, likeliest) <= NEAR),
    nothing:
      variants.length > 0
        ? `Forcing a single branch (${count(variants.length, 'candidate')}) did not make the reproducer pass.`
        : 'No condition that can be forced was seen to run.',
  };
}

const truthOf = ({ preview }: SeenValue) => /^true/i.test(preview);

function forced(
  context: ExperimentContext,
  { node, code, at }: Found<{ node: SyntaxNode }>,
  value: boolean,
  seen: SeenValue[] | null,
): Experiment {
  const test = quote(node.text());
  const outcomes = new Set(seen?.map(truthOf));
  const observed = outcomes.size === 1 ? `is always ${!value} in the failing run` : 'runs in the failing run';
  // Steering around the line that throws ends any crash, whatever caused it.
  const mayAvoidError = thrownError(context.bug.output) !== null;
  return {
    kind: 'condition',
    claim: `The failure depends on ${test} at ${place(at)} being ${!value} for this input.`,
    category: 'logic',
    weight: 10,
    evidence: [{ text: `${test} ${observed}.`, at }],
    prediction: `With the condition forced to ${value}, the reproducer passes.`,
    intervention: {
      condition: `With the condition at ${place(at)} forced to ${value}`,
      edits: editsOf(code, [replace(node, `(${code.language.literal(value)})`)]),
    },
    held: `Forcing ${test} to ${value} at ${place(at)} makes the reproducer pass${mayAvoidError ? ', though that may only steer around the error' : ''}.`,
    summary: `The failure depends on the branch at ${place(at)}: it goes away when ${test} is ${value}.`,
    at,
    confidence: mayAvoidError ? 'low' : 'medium',
  };
}
