import { isDeepStrictEqual } from 'node:util';
import type { JobContext } from '@/runner/workspace/job-context';
import { runReproducer } from '../bug/run-reproducer';
import { quote } from '@/runner/sandbox/shell';
import type { Checkout, Command } from '@/runner/workspace/types';
import type { Candidate } from '@/runner/reproducers/kit/candidates';
import { withoutProject } from './without-project';
import { HANG_SECONDS } from '@/runner/ecosystems/kit/reproduce/heredoc';
import type {
  Example,
  ExampleReader,
  Observation,
  RunScript,
  Thrown,
} from '@/runner/ecosystems/kit/reproduce/capability';
import { textsOf } from './plan/case';

/** Each missing name costs a run for each guess at it. */
const MAX_MISSING_NAMES = 8;
const NO_FILE = /no such file|not found|does not exist/i;

export interface ExampleRun {
  candidate: Candidate;
  example: Example;
  observation: Observation;
}

export interface RunSettings {
  env: Record<string, string>;
  /** The report speaks of a hang, so waiting out the whole time limit would show nothing more. */
  mayHang: boolean;
}

/** Runs examples in one checkout. */
export class ExampleRunner {
  constructor(
    private readonly context: JobContext,
    private readonly checkout: Checkout,
    private readonly settings: RunSettings,
  ) {}

  private runnerOf(example: Example): RunScript {
    const command = quote(`${this.checkout.inside.tools}/example`);
    return (script) => this.execute(example, { command, tools: { example: script }, beside: 'app' });
  }

  private async execute(
    { compiles }: Example,
    command: Pick<Command, 'command' | 'tools' | 'beside'>,
  ): ReturnType<RunScript> {
    const { reproducer: limit, build } = this.context.workspace.config.timeouts;
    const { run, stdout } = await this.checkout.run({
      label: "The report's example",
      ...command,
      timeoutSeconds: compiles ? build : this.settings.mayHang ? Math.min(limit, 2 * HANG_SECONDS) : limit,
      cwd: 'root',
      quiet: true,
    });
    return { stdout, output: run.output, timedOut: run.timedOut };
  }

  async observe(candidate: Candidate, example: Example): Promise<ExampleRun> {
    const request = { texts: textsOf(candidate, example), env: this.settings.env };
    const observation = await example.observe(this.runnerOf(example), request);
    return { candidate, example, observation };
  }

  observeWithoutProject({ candidate, example }: ExampleRun): Promise<Observation> {
    const run: RunScript = (script) => this.execute(example, withoutProject(this.checkout, script));
    return example.observe(run, { texts: textsOf(candidate, example), env: this.settings.env, withoutProject: true });
  }

  /** Leaves out what differs between two runs, such as the time: no later commit could give it again. */
  async observeSteady({ candidate, example }: ExampleRun): Promise<Observation> {
    const { observation } = await this.observe(candidate, example);
    const again = (await this.observe(candidate, example)).observation.pointResults;
    const pointResults = observation.pointResults.map((seen, point) =>
      isDeepStrictEqual(seen, again[point]) ? seen : [],
    );
    return { ...observation, pointResults };
  }

  async reading(script: string, reportText: string) {
    const options = { label: 'The drafted reproducer', quiet: true };
    return (await runReproducer(this.context.workspace, this.checkout, { script, reportText }, options)).reading;
  }

  /** Runs each reading of the code, after adding the imports that people leave out of their examples. */
  async *complete(reader: ExampleReader, candidate: Candidate): AsyncGenerator<ExampleRun> {
    const [plainest] = reader.read(candidate.code);
    if (!plainest) return;
    let observed = await this.observe(candidate, plainest);
    for (let added = 0; added < MAX_MISSING_NAMES; added++) {
      const better = await this.defineOneName(reader, observed);
      if (!better) break;
      observed = better;
    }
    const { withFiles } = candidate;
    if (withFiles && errorsOf(observed.observation).some(({ message }) => NO_FILE.test(message)))
      return yield* this.complete(reader, { ...candidate, code: withFiles, withFiles: null });
    yield observed;
    for (const example of reader.read(observed.candidate.code).slice(1))
      yield this.observe(observed.candidate, example);
    yield* this.withInputs(reader, observed);
  }

  /** Gives a name that is still undefined, such as `source`, each of the texts that the report has for it. */
  private async *withInputs(reader: ExampleReader, { candidate, observation }: ExampleRun): AsyncGenerator<ExampleRun> {
    const [error] = ownErrors(observation);
    for (const { text, isBlock } of candidate.inputs ?? []) {
      const line = error && reader.missingNames?.asInput?.(error, text);
      if (!line) continue;
      const guess = {
        ...candidate,
        code: `${line}\n${candidate.code}`,
        inputs: [],
        withFiles: null,
        inferred: true,
        guessed: true,
      };
      // Almost any text makes a parser throw, so only a block is believed to be the one that does.
      for await (const observed of this.complete(reader, guess))
        if (isBlock || errorsOf(observed.observation).length === 0) yield observed;
    }
  }

  private async defineOneName(
    reader: ExampleReader,
    { candidate, observation }: ExampleRun,
  ): Promise<ExampleRun | null> {
    const { missingNames } = reader;
    if (!missingNames) return null;
    const before = ownErrors(observation);
    for (const error of before.slice(0, 3)) {
      const lines = await missingNames.definitions(error, candidate.code);
      const shorter = missingNames.withoutImport?.(error, candidate.code);
      for (const code of shorter ? [shorter] : lines.map((line) => `${line}\n${candidate.code}`)) {
        const [example] = reader.read(code);
        const observed = example && (await this.observe({ ...candidate, code }, example));
        if (!observed) continue;
        // A wrong guess only trades one complaint about the name for another.
        const fresh = ownErrors(observed.observation).filter(
          ({ message }) => !before.some((old) => old !== error && old.message === message),
        );
        const isWrong = (one: Thrown) => (!shorter && missingNames.isWrongGuess(one)) || one.message === error.message;
        if (!fresh.some(isWrong)) return observed;
      }
    }
    return null;
  }
}

function errorsOf({ pointResults, fatal }: Observation): Thrown[] {
  const thrown = pointResults.flat().flatMap((pointResult) => ('thrown' in pointResult ? [pointResult.thrown] : []));
  const all = [...thrown, ...(fatal && fatal !== 'hang' ? [fatal] : [])];
  return [...new Map(all.map((error) => [error.message, error])).values()];
}

const ownErrors = (observation: Observation) => errorsOf(observation).filter(({ own }) => own);
