import { count } from '@/lib/domain/text/words';
import { thrownError } from '@/runner/engine/bug/identity/failure-text';
import { isTestPath } from '@/lib/domain/patch';
import { replace } from '@/runner/syntax/edit';
import { capture, type SeenValue } from '../capture';
import { place, quote, type Experiment, type Explanation } from '../experiment';
import type { Operand } from '@/runner/ecosystems/kit/experiments/capability';
import { editsOf, findExecuted, type Found, type ExperimentContext } from '../experiment-context';

const SUSPECTS_WATCHED = 5;
const MAX_OPERANDS = 40;
const MAX_FAULTS = 3;

interface Fault {
  operand: Found<Operand>;
  kind: 'missing' | 'mistyped';
  /** What it held, as a sentence says it. */
  held: string;
}

/** "This value is null, or of the wrong type": capture it, then put a sound one in its place. */
export async function valueExplanation(context: ExperimentContext): Promise<Explanation> {
  const crash = context.frames.find(({ file }) => !isTestPath(file));
  const lines = [...(crash ? [crash] : []), ...context.suspects.slice(0, SUSPECTS_WATCHED)].map(place);
  const operands = findExecuted(context, ({ root, language }) => language.operands(root))
    .filter(({ at }) => lines.includes(place(at)))
    .sort((a, b) => lines.indexOf(place(a.at)) - lines.indexOf(place(b.at)))
    .slice(0, MAX_OPERANDS);
  const captured = await capture(context, operands, 'value');
  const valuesOf = new Map(operands.map(({ node }, id) => [node.id(), captured?.values[id] ?? []]));
  const error = thrownError(context.bug.output) ?? '';
  const faults = operands.flatMap((operand) => faultOf(operand, valuesOf, error) ?? []).slice(0, MAX_FAULTS);
  const [first] = faults;
  const noFault = captured
    ? `The most suspected lines use ${count(operands.length, 'value')}. None was missing or of a clashing type.`
    : 'No value on the most suspected lines could be captured.';
  return {
    check: 'Looked for a missing or mistyped value',
    variants: faults.flatMap(replacements),
    suggested: false,
    nothing: first ? `${describe(first)}, but a stand-in for it does not make the reproducer pass.` : noFault,
    contributes: Boolean(first && crash && place(first.operand.at) === place(crash)),
    runIds: captured?.runIds,
  };
}

function faultOf(operand: Found<Operand>, valuesOf: ReadonlyMap<number, SeenValue[]>, error: string): Fault | null {
  const seen = valuesOf.get(operand.node.id()) ?? [];
  const { language } = operand.code;
  const missing = seen.find(({ type }) => language.missingTypes.includes(type));
  if (missing) return { operand, kind: 'missing', held: missing.type };

  // The last type to turn up is the one that the run ended on, if it ended here.
  const last = seen.at(-1);
  const besideNumber = operand.partner && valuesOf.get(operand.partner.id())?.some(({ type }) => type === 'number');
  const numberAsText = last?.type === 'string' && besideNumber && /^["']\s*-?\d/.test(last.preview);
  const lacksMember = operand.member !== undefined && error.includes(language.lacksMember(operand.member));
  // Only a plain value converts into another type without losing its meaning.
  if (!last?.preview || !(numberAsText || lacksMember)) return null;
  return { operand, kind: 'mistyped', held: `the ${last.type} ${last.preview}` };
}

const describe = ({ operand, held }: Fault) => `${quote(operand.node.text())} is ${held} at ${place(operand.at)}`;

function replacements(fault: Fault): Experiment[] {
  const { node, code, at } = fault.operand;
  const value = quote(node.text());
  return Object.entries(code.language.standIns(node, fault.kind)).map(([name, text]) => {
    const change = fault.kind === 'missing' ? `${name} in place of ${fault.held}` : `${value} converted to ${name}`;
    const flaw = fault.kind === 'missing' ? 'the code does not allow for that' : `the code needs ${name}`;
    return {
      kind: 'value',
      claim: `${describe(fault)}, and ${flaw}.`,
      category: 'data',
      weight: 20,
      evidence: [{ text: `An instrumented run showed that ${describe(fault)}.`, at }],
      prediction: `With ${change}, the reproducer passes.`,
      intervention: { condition: `With ${change} at ${place(at)}`, edits: editsOf(code, [replace(node, text)]) },
      held: `${describe(fault)}; with ${name} in its place, the reproducer passes.`,
      at,
      // Where the value came from is not shown, and the fault may lie there.
      confidence: 'medium',
    };
  });
}
