import { count } from '@/lib/domain/text/words';
import type { Mutant } from '@/runner/engine/locate/mutants';
import { place, quote, type Experiment, type Explanation } from '../experiment';
import { distanceFromSuspects, type ExperimentContext } from '../experiment-context';

/** A rarer kind of change, or one far from the best suspects, more often passes by accident than it names a cause. */
const MIN_PRIOR = 0.25;
const NEAR = 3;
const MAX_VARIANTS = 3;

/** "This expression is wrong": make the small change to it that cured the bug while the lines were ranked. */
export function expressionExplanation(context: ExperimentContext): Explanation {
  const hasTests = Boolean(context.workspace.config.test);
  const likelihood = (cure: Mutant) => cure.prior / (1 + distanceFromSuspects(context, cure));
  const likely = context.cures
    .filter(
      ({ before, after, prior, tests }) =>
        before && after && prior >= MIN_PRIOR && (tests ? tests.broken === 0 : !hasTests),
    )
    .filter((cure) => distanceFromSuspects(context, cure) <= NEAR)
    .sort((a, b) => likelihood(b) - likelihood(a));
  return {
    check: 'Looked for a wrong expression',
    variants: likely.slice(0, MAX_VARIANTS).map(changed),
    suggested: false,
    nothing:
      likely.length === 0 && context.cures.length > 0
        ? 'Some small changes make the reproducer pass, but none was tested as the cause: each is of an unlikely kind, is far from the suspects, or was not seen to keep the tests passing.'
        : 'No likely change to one expression was seen to make the reproducer pass and keep the tests passing.',
  };
}

function changed({ file, line, before, after, edits, tests }: Mutant): Experiment {
  const at = { file, line };
  const [was, becomes] = difference(before, after).map((code) => quote(code));
  const harmless = tests ? ` It breaks none of ${count(tests.tried, 'test')} tried.` : '';
  return {
    kind: 'expression',
    claim: `The failure depends on ${was} at ${place(at)}.`,
    category: 'logic',
    weight: 15,
    evidence: [{ text: `Of the small changes tried on the suspected lines, this is the likeliest.${harmless}`, at }],
    prediction: `With ${becomes} in its place, the reproducer passes.`,
    intervention: { condition: `With ${becomes} at ${place(at)}`, edits },
    held: `Changing ${was} to ${becomes} at ${place(at)} makes the reproducer pass.`,
    summary: `The failure depends on ${was} at ${place(at)}: it goes away with ${becomes} in its place.`,
    at,
    // Many changes to a line can end one failure, so this shows the place and not what is wrong there.
    confidence: 'low',
  };
}

const CONTEXT = 20;

/** Two pieces of code from a little before the point where they differ, so that a short quote shows the change. */
function difference(before: string, after: string): string[] {
  const [old, changed] = [[...before], [...after]];
  const from = old.findIndex((character, at) => character !== changed[at]) - CONTEXT;
  return from > CONTEXT ? [old, changed].map((code) => `…${code.slice(from).join('')}`) : [before, after];
}
