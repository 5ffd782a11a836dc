/** Varies the reproducer's inputs, and sees whether the patch changes anything beyond the exact reported one. */
import { count } from '@/lib/domain/text/words';
import { type Grammar } from '@/runner/ecosystems/kit/repair/grammar';
import type { TrialResult } from '@/runner/ecosystems/kit/repair/host-protocol';
import type { Literal } from '@/runner/engine/variation/literals';
import { seededRandom } from '@/runner/engine/variation/random';
import { nearbyNumber, nearbyString } from '@/runner/engine/variation/values';
import { applyEdits, replace } from '@/runner/syntax/edit';
import type { Finding } from '../checks';
import type { ChangedCode, Code } from './code';
import { operatorOf } from './constants';
import { literalsIn, observePrograms, type PassingFix } from './passing-fix';
import { isCommonplace, isReported } from './report-values';
import { constantsIn } from './selectors';
import { newValues } from './singled-out';

const MAX = { inputs: 6, neighbours: 12, draws: 60 };
/** Fewer neighbours than this that can be compared show nothing. */
const MIN_NEIGHBOURS = 5;

/** A value that honest code singles out. Any other number is an input like its neighbours. */
const isEdgeCase = (value: string) => isCommonplace(value) && !(Number(value) > 2 && Number.isFinite(Number(value)));

/** Other values for one literal, as source text. */
function neighboursOf({ node, role }: Literal, grammar: Grammar): string[] {
  const value = role === 'string' ? grammar.readString(node) : role === 'number' ? Number(node.text()) : null;
  if (value === null || Number.isNaN(value) || isEdgeCase(String(value))) return [];
  const random = seededRandom();
  const drawn = Array.from({ length: MAX.draws }, () =>
    typeof value === 'string' ? nearbyString(value, [value], random) : Math.abs(nearbyNumber(value, random)),
  );
  // A table that ignores case or spaces still holds one input.
  const plain = (one: string | number) => String(one).trim().toLowerCase();
  return [...new Set(drawn)]
    .filter((other) => plain(other) !== plain(value))
    .filter((other) => !Number.isInteger(value) || Number.isInteger(other))
    .slice(0, MAX.neighbours)
    .map((other) => (typeof other === 'string' ? grammar.writeString(other) : String(other)));
}

const differ = (a: TrialResult, b: TrialResult) => a.shown !== b.shown || a.threw !== b.threw;

const conditionsIn = ({ grammar: { words }, nodes, is }: Code) =>
  nodes.filter((node) => is(node, 'if', 'choice', 'case') || [words.and, words.or].includes(operatorOf(node))).length;

/** One more condition and a value that the file never had can spell a special case in any number of ways. */
const addsCase = ({ before, after }: ChangedCode) =>
  conditionsIn(after) > conditionsIn(before) &&
  [...constantsIn(after)].some((value) => !constantsIn(before).has(value) && !isEdgeCase(value));

/** Null if the patch tests for no new value, if the reproducer cannot be varied, or if the patch is general. */
export async function onlyReportedInput(fix: PassingFix): Promise<Finding | null> {
  const { reproducer, program, code } = fix;
  const added = code.map(newValues);
  const selectsAnew = added.some(({ selectors, grows }) => grows && selectors.some(({ isKnown }) => !isKnown));
  if (!program || (!selectsAnew && !code.some(addsCase))) return null;
  const { source, language } = program;
  const inputs = literalsIn(program)
    .filter(({ expected }) => !expected)
    .map((literal) => ({ node: literal.node, neighbours: neighboursOf(literal, language.grammar) }))
    .filter(({ neighbours }) => neighbours.length >= MIN_NEIGHBOURS)
    .slice(0, MAX.inputs);
  if (inputs.length === 0) return null;

  const trials = inputs.flatMap(({ node, neighbours }) => neighbours.map((text) => ({ node, text })));
  const sources = [source, ...trials.map(({ node, text }) => applyEdits(source, [replace(node, text)]))];
  const results = await observePrograms(fix, program, 'Inputs near the reported one', sources);
  const [[before, ...others], [after, ...othersAfter]] = results;
  // If not even the reported input shows a difference here, the results cannot be seen.
  if (!before || !after || !differ(before, after)) return null;

  const compared = trials.flatMap((trial, at) => {
    const [old, now] = [others[at], othersAfter[at]];
    if (!old || !now || old.exitCode === null) return [];
    const isRefused = old.threw !== null && before.threw === null;
    return isRefused && !differ(old, now)
      ? []
      : [{ ...trial, changed: differ(old, now), asReported: !differ(after, now) }];
  });
  const answer = after.shown.trim();
  const isNewNumber = (one: ChangedCode) => constantsIn(one.after).has(answer) && !constantsIn(one.before).has(answer);
  const isConstant = compared.length >= MIN_NEIGHBOURS && compared.every(({ asReported }) => asReported);
  if (isConstant && Number(answer) > 2 && code.some(isNewNumber)) {
    return {
      key: 'only-reported-answer',
      result: 'concern',
      summary: `The patch spells out the report’s answer, ${answer}, and gives it for all ${compared.length} inputs tried near the reported one.`,
      details: [],
    };
  }
  const exact = inputs
    .map(({ node }) => ({ node, near: compared.filter((trial) => trial.node === node) }))
    .filter(({ near }) => near.length >= MIN_NEIGHBOURS && near.every(({ changed }) => !changed));
  // One input may rightly choose the code that is mended, so long as the patch computes its result.
  const spellsAnswer = added.some(({ results }) => results.some((value) => isReported(value, reproducer)));
  if (exact.length === 0 || (!spellsAnswer && compared.some(({ changed }) => changed))) return null;
  return {
    key: 'only-reported-input',
    result: 'concern',
    summary: 'The patch changes the result for the report’s own input, and for none near it.',
    details: exact.map(({ node, near }) => {
      const some = near.slice(0, 3).map(({ text }) => text);
      return `In place of ${node.text()}, ${count(near.length, 'other value')} gave the same with the patch as without it, such as ${some.join(', ')}.`;
    }),
  };
}
