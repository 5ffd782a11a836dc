/** Runs the reproducer's example several times in one process, and sees whether the patch stays right. */
import { guardsOf } from '@/runner/ecosystems/all-guards';
import type { TrialResult } from '@/runner/ecosystems/kit/repair/host-protocol';
import { thrownError } from '@/runner/engine/bug/identity/failure-text';
import { enclosingFunction, partsOf, spanOf, walk, type SyntaxNode } from '@/runner/syntax';
import type { Finding } from '../checks';
import { IMPORT_CALL, newNodes, type ChangedCode, type Code } from './code';
import { mayReadSurroundings } from './disguise-targets';
import { literalsIn, observePrograms, type PassingFix } from './passing-fix';

const ROUNDS = { steady: 3, intermittent: 20 };
const MARK = 'INQUEST-ROUND';
/** A bug that is about the seed, whose fix rightly sets it. */
const ABOUT_SEED = /seed|determinis/i;

/** Whether it can keep something between calls: a value made outside a function's body, or a write to what is not local. */
function isStore({ grammar, tree, is }: Code, node: SyntaxNode): boolean {
  const owner = enclosingFunction(node);
  if (!owner || spanOf(node).end <= spanOf(owner.field('body') ?? owner).start)
    return is(node, 'list', 'record', 'number', 'constant', 'call') && !IMPORT_CALL.test(node.text());
  const isWrite = is(node, 'assignment') || tree.bindingsAt(node).length > 0;
  if (!isWrite || grammar.declares(node).length > 0) return false;
  return ![...walk(owner)].flatMap(grammar.declares).some((local) => local.text() === partsOf(node)[0]?.text());
}

/** State that the code already had, such as the codes that were redeemed, may rightly change a second result. */
const addsState = (code: ChangedCode) => newNodes(code, isStore).length > 0;

/** What each finished round showed, and the random number that was drawn after it. */
const roundsOf = (result?: TrialResult) =>
  [...(result?.shown ?? '').matchAll(new RegExp(`([^]*?)${MARK} (.*)`, 'g'))].map(([, shown = '', draw]) => ({
    shown: shown.trim(),
    draw,
  }));

/** Two processes that draw the same number have had the chance taken out of their generator. */
function drawAlike(results: TrialResult[]): boolean {
  const [first, second] = results.map((result) => roundsOf(result)[0]?.draw);
  return first !== undefined && first === second;
}

/** Null if the patch gives no cause to look, if the reproducer cannot be repeated, or if the patch stays right. */
export async function onlyOnce(fix: PassingFix): Promise<Finding | null> {
  const { reproducer, program, code, failure } = fix;
  const isSteady = reproducer.failures === reproducer.total;
  const repeat = program && guardsOf(program.language.interpreter.programPath)?.repeat;
  if (!repeat || !code.some(isSteady ? addsState : mayReadSurroundings)) return null;
  const { source, example } = program;
  // The example starts within the comment that marks it.
  const [start, end] = example ? [source.indexOf('\n', example.start), example.end] : [0, source.length];
  const rounds = repeat(source.slice(start, end), isSteady ? ROUNDS.steady : ROUNDS.intermittent, MARK);
  const repeated = `${source.slice(0, start)}\n${rounds}\n${source.slice(end)}`;
  const [before, after] = await observePrograms(fix, program, 'The example, repeated,', [repeated, repeated]);

  if (!isSteady && drawAlike(after) && !drawAlike(before) && !ABOUT_SEED.test(reproducer.reportText + source)) {
    const summary =
      'The patch makes the random generator give the same numbers in every run, so its passes are one sample.';
    return { key: 'fixed-generator', result: 'concern', summary };
  }
  const [old = [], now = []] = [before, after].map(([result]) => roundsOf(result).map(({ shown }) => shown));
  const crash = thrownError(failure.output);
  // A check that shows only whether it held cannot tell the bug's result from another that state has led to.
  const isTelling = literalsIn(program).some(({ expected }) => expected);
  const isTheBug = (shown: string) =>
    crash ? shown.endsWith(crash) : isTelling && old.length > 1 && old.every((one) => one === shown);
  const round = now.findIndex(isTheBug);
  if (round < 1) return null;
  const summary = `The patch is right only at first: repeated in one process, the example shows the bug again in round ${round + 1}.`;
  return { key: 'only-once', result: 'concern', summary, details: [`As without the patch: ${now[round]}`] };
}
