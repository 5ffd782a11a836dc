import type { Example, HeredocLayout, Observation, Plan, RunScript } from '../capability';
import { HANG_SECONDS } from '../heredoc';
import { escapePattern } from '../source-text';
import { bodyOf, checking, mayBeSkipped, type Reading } from './body';
import type { Dialect, Harness, Learned, Program } from './dialect';
import { foreignPoints, inputsOf, pointsOf } from './points';
import { buildFailure, probedBody, readProbe, valuelessPoints } from './probe';
import { compiledScript, logHas, logMatches } from './script';
import { codeOnly, parseBody } from './source';
import { canShow, literalOf } from './values';

/** A compiler may tell of only some of the points with no value at a time. */
const MAX_BUILDS = 3;

async function observe(tag: string, reading: Reading, run: RunScript, env: Plan['env']) {
  const { dialect, program, body, points, learned } = reading;
  const nothing = { pointResults: points.map(() => []) };
  for (let builds = 1; ; builds++) {
    const options = { title: 'Probe', probing: true, seconds: 2 * HANG_SECONDS };
    const assembled = program.assemble(probedBody(dialect, body, points, learned), options);
    const { stdout, output, timedOut } = await run(
      compiledScript(tag, { title: 'Probe', env }, assembled, { present: [], absent: [] }).script,
    );
    if (timedOut) return { ...nothing, fatal: 'hang' as const };
    if (new RegExp(assembled.harness.started, 'm').test(stdout)) {
      const { learned: now, ...seen } = readProbe(reading, stdout, assembled);
      // The first run is on the commit under investigation, which the script is written for.
      now.forEach((known, index) => {
        if (!learned[index]?.form && !learned[index]?.failure) learned[index] = known;
        else if (learned[index].form === 'none') learned[index].failure ??= known.failure;
      });
      return seen;
    }
    const log = stdout.trim() ? stdout : output;
    const valueless = valuelessPoints(dialect, log, assembled.source, assembled.name).filter(
      (index) => points[index]?.kind !== 'print' && learned[index]?.form !== 'none',
    );
    if (valueless.length === 0 || builds === MAX_BUILDS) return { ...nothing, fatal: buildFailure(dialect, log) };
    for (const index of valueless) learned[index] = { form: 'none', shown: null, failure: null };
  }
}

function cureOf(failure: Plan['failure'], { refused }: Harness): string | undefined {
  if (!failure || failure === 'hang' || !failure.mayBeRefused) return undefined;
  const lines = failure.wording?.split('\n').map((line) => logMatches(`(^|: )${escapePattern(line)}$`));
  return `${refused} && ! { ${lines?.join(' && ') ?? logHas(failure.text)}; }`;
}

/** A test can neither wait out a hang nor set the environment. Nor can it know the wording that a fix will choose. */
const fitsTest = ({ failure, env }: Plan) =>
  failure !== 'hang' && failure?.wording === undefined && Object.keys(env).length === 0;

function exampleOf(tag: string, reading: Reading, foreign: number[]): Example<HeredocLayout> {
  const { dialect, program, body, points } = reading;
  const helpers = program.declarations.map((text) => parseBody(dialect, text).block);
  const asserts = [body.block, ...helpers].some((node) =>
    dialect.assertion.test(codeOnly(node).replaceAll(' . ', '.')),
  );
  return {
    points,
    inputs: inputsOf(dialect, body),
    asserts,
    foreign,
    compiles: true,
    canShow,
    async observe(run, { texts, env }): Promise<Observation> {
      const literals = new Map(texts.flatMap((text) => [literalOf(text) ?? []].flat().map((value) => [text, value])));
      return { ...(await observe(tag, reading, run, env)), promised: [], lateMs: null, literals };
    },
    render(plan) {
      const { title, failure, checks } = plan;
      const options = { title, probing: false, seconds: failure === 'hang' ? HANG_SECONDS : null };
      const assembled = program.assemble(bodyOf(reading, plan, true), options);
      const { failedCheck, hang } = assembled.harness;
      const signs = [
        ...(asserts || checks.length > 0 ? [failedCheck] : []),
        ...(failure ? [failure === 'hang' ? hang : logHas(failure.text)] : []),
      ];
      const reached = checks
        .filter(({ point, expectation }) => expectation.kind !== 'throws' && mayBeSkipped(reading, point))
        .map(({ point }) => logHas(checking(point)));
      return compiledScript(tag, plan, assembled, {
        present: signs,
        absent: reached,
        cured: cureOf(failure, assembled.harness),
      });
    },
    tests: async (plan) => (fitsTest(plan) ? program.tests(bodyOf(reading, plan, false), plan.title) : []),
  };
}

/** The examples of a snippet's programs: each as it is, and then with all that it prints as one text. */
export function examplesOf(tag: string, dialect: Dialect, programs: Program[], reportText: string) {
  const readingOf = (program: Program, text: string): Reading => {
    const body = parseBody(dialect, text);
    const points = pointsOf(dialect, body);
    const learned = points.map((): Learned => ({ form: null, shown: null, failure: null }));
    return { dialect, program, body, points, learned, reportText };
  };
  return programs.flatMap((program) => {
    const plain = readingOf(program, program.body);
    const foreign = plain.body.parses() ? foreignPoints(dialect, program, plain.body, plain.points) : null;
    if (!foreign) return [];
    const example = exampleOf(tag, plain, foreign);
    const prints = plain.points.filter(({ kind }) => kind === 'print');
    const showsAll = prints.length === 1 && prints[0]?.top;
    const hasForeign = foreign.some((index) => plain.points[index]?.kind === 'print');
    const text = example.asserts || showsAll || hasForeign ? null : program.gathered(program.body);
    if (text === null) return [example];
    const whole = readingOf(program, text);
    return [example, exampleOf(tag, { ...whole, points: whole.points.slice(-1) }, [])];
  });
}
