import type { Location } from '@/lib/contracts/evidence';
import { count } from '@/lib/domain/text/words';
import { thrownError } from '@/runner/engine/bug/identity/failure-text';
import { languageOf } from '@/runner/ecosystems';
import { replace, type Edit } from '@/runner/syntax/edit';
import { capture, type SeenValue } from '../capture';
import { place, quote, type Experiment, type Explanation } from '../experiment';
import { editsOf, distanceFromSuspects, findExecuted, type ExperimentContext } from '../experiment-context';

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
    const { node, code, at } = condition;
    return [true, false].filter(changesSomething).map((value) => {
      const edits = editsOf(code, [replace(node, `(${code.language.literal(value)})`)]);
      return forced(context, { text: node.text(), at, edits }, value, seen);
    });
  });
  variants.push(...forcedWhileRanking(context));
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

/** In a language that has no experiments of its own, the conditions whose forcing cured the bug while lines were ranked. */
function forcedWhileRanking(context: ExperimentContext): Experiment[] {
  return context.cures
    .filter(({ file }) => !languageOf('experiments', file))
    .sort((a, b) => distanceFromSuspects(context, a) - distanceFromSuspects(context, b))
    .flatMap(({ file, line, edits, forces }) => {
      if (!forces) return [];
      const experiment = forced(context, { text: forces.condition, at: { file, line }, edits }, forces.value, null);
      // Few of the other conditions were tried, so this one is not singled out.
      return { ...experiment, confidence: 'low' as const };
    });
}

const truthOf = ({ preview }: SeenValue) => /^true/i.test(preview);

function forced(
  context: ExperimentContext,
  { text, at, edits }: { text: string; at: Location; edits: Edit[] },
  value: boolean,
  seen: SeenValue[] | null,
): Experiment {
  const test = quote(text);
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
      edits,
    },
    held: `Forcing ${test} to ${value} at ${place(at)} makes the reproducer pass${mayAvoidError ? ', though that may only steer around the error' : ''}.`,
    summary: `The failure depends on the branch at ${place(at)}: it goes away when ${test} is ${value}.`,
    at,
    confidence: mayAvoidError ? 'low' : 'medium',
  };
}
