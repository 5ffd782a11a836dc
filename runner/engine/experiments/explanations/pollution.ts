import { count } from '@/lib/domain/text/words';
import { isTestPath } from '@/lib/domain/patch';
import { lineOf, spanOf, type Span } from '@/runner/syntax';
import type { Edit } from '@/runner/syntax/edit';
import { minimize } from '@/runner/engine/undo/minimize';
import { listed, place, type Experiment, type Explanation } from '../experiment';
import type { TestCase } from '@/runner/ecosystems/kit/experiments/capability';
import { runArm } from '../run-experiment';
import { budgetOf, parseFiles, type Found, type ExperimentContext } from '../experiment-context';

const MAX_TEST_FILES = 300;
/** Each try is a run of the suite; halving finds one polluter among a thousand tests in about twenty. */
const MAX_TRIES = 40;
const FAILURE_LINE = /not ok|FAIL|ERROR|[✖✗×●]|^\s*\d+\) /;

type Test = Found<TestCase>;

/**
 * "An earlier test pollutes this one". Tests are switched off in their source, so this works with any test runner and
 * with the reproducer exactly as it was accepted.
 */
export async function pollutionExplanation(context: ExperimentContext): Promise<Explanation> {
  const explanation = { check: 'Looked for another test that pollutes the failing one', suggested: true };
  const tests = await testsRun(context);
  const victim = findVictim(context, tests);
  const others = tests.filter((test) => test !== victim);
  if (!victim || others.length === 0) {
    return { ...explanation, variants: [], nothing: 'The reproducer does not run a failing test among others.' };
  }

  const only = (kept: readonly Test[]) =>
    others.filter((test) => !kept.includes(test)).map(({ skip, code }) => ({ ...skip, file: code.file }));
  const readingWith = async (kept: readonly Test[]) => {
    const arm = { condition: 'With fewer tests', edits: only(kept) };
    return (await runArm(context, context.bug, arm, { quiet: true, ownFailure: true })).reading;
  };
  const stillFails = async (kept: readonly Test[]) => (await readingWith(kept)) === 'present';
  const budget = budgetOf(context, MAX_TRIES);
  const polluters = (await readingWith([])) === 'absent' ? await minimize(others, stillFails, budget) : [];
  const polluted: Experiment = {
    kind: 'pollution',
    claim: `“${victim.name}” fails because of state that another test leaves behind.`,
    category: 'integration',
    weight: 10,
    evidence: [{ text: `The reproducer runs it among ${count(others.length, 'other test')}.`, at: victim.at }],
    prediction: 'Run alone, it passes.',
    intervention: { condition: 'With every other test skipped', edits: only([]) },
    held: `“${victim.name}” passes when it runs alone.`,
    at: victim.at,
    level: 'test',
    confidence: 'low',
  };
  return {
    ...explanation,
    variants: [{ ...polluted, ...narrowedTo(polluters, victim, only(polluters)) }],
    nothing: `“${victim.name}” runs among ${count(others.length, 'other test')}.`,
  };
}

async function testsRun(context: ExperimentContext): Promise<Test[]> {
  const ran = (file: string) => context.executed.has(file) || context.bug.output.includes(file);
  const parsed = await parseFiles(
    context,
    context.files.filter((file) => isTestPath(file) && ran(file)).slice(0, MAX_TEST_FILES),
  );
  return parsed.flatMap((code) => {
    const lines = [...(context.executed.get(code.file) ?? [])];
    // A test's first line runs when it is merely declared, so only the lines below it show that the test itself ran.
    const bodyRan = ({ line, endLine }: Span) =>
      lines.length === 0 || endLine - line < 2 || lines.some((run) => run > line && run < endLine);
    return code.language
      .tests(code.root)
      .filter(({ node }) => bodyRan(spanOf(node)))
      .map((test) => ({ ...test, code, at: { file: code.file, line: lineOf(test.node) } }));
  });
}

/** The test that the failure's stack passes through, or else the one whose name stands in a line about a failure. */
function findVictim({ frames, bug }: ExperimentContext, all: readonly Test[]): Test | undefined {
  const own = all.filter(({ name, code }) =>
    bug.identity?.tests.some(({ id, file }) => file === code.file && id.endsWith(name)),
  );
  const tests = own.length > 0 ? own : all;
  const holds = ({ code, node }: Test, frame: ExperimentContext['frames'][number]) =>
    frame.file === code.file && frame.line >= spanOf(node).line && frame.line <= spanOf(node).endLine;
  const failures = bug.output.split('\n').filter((line) => FAILURE_LINE.test(line));
  const longestFirst = tests.toSorted((a, b) => b.name.length - a.name.length);
  return (
    frames.flatMap((frame) => tests.filter((test) => holds(test, frame)))[0] ??
    longestFirst.find(({ name }) => failures.some((line) => line.includes(name)))
  );
}

/** What more can be claimed if the polluters were found. `edits` skip all tests but them and the victim. */
function narrowedTo(polluters: readonly Test[], victim: Test, edits: Edit[]): Partial<Experiment> {
  const at = polluters[0]?.at;
  if (!at) return {};
  const named =
    polluters.length > 3 ? count(polluters.length, 'test') : listed(polluters.map(({ name }) => `“${name}”`));
  return {
    claim: `“${victim.name}” fails because of state left behind by ${named} (${place(at)}).`,
    weight: 40,
    evidence: [{ text: `Skipping the other tests by halves narrowed the failure to ${named}.`, at }],
    prediction: `It passes alone, and fails with nothing but ${named} beside it.`,
    control: { condition: `With only ${named} beside it`, edits },
    held: `“${victim.name}” passes alone and fails after ${named}.`,
    at,
    confidence: polluters.length <= 2 ? 'high' : 'medium',
  };
}
