/** Runs the editor's code as the report's own would be run, but for a person who is waiting. */
import type { Example, ExampleReader, Observation } from '@/runner/ecosystems/kit/reproduce/capability';
import { HANG_SECONDS } from '@/runner/ecosystems/kit/reproduce/heredoc';
import { RECORD_MARK } from '@/runner/ecosystems/kit/reproduce/probe-records';
import { Blocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Checkout } from '@/runner/workspace/types';
import { ExampleRunner, type ExampleRun } from '../reproduce/example-runner';

/** A probe records its literals before the example's first line, which tells when compiling is over. */
const ANY_LITERAL = '0';
const MAX_STDERR = 1 << 20;

export interface CodeRun extends ExampleRun {
  /** What it printed beside its values, not redacted. */
  output: string;
}

/** A checkout in which a probe that has started, and then shows nothing new for a while, is ended as a hang. */
function impatient(checkout: Checkout, onPrinted: (output: string) => void): Checkout {
  return {
    ...checkout,
    async run(command) {
      const stuck = new AbortController();
      // A project that allows its reproducers more time is waited for longer here too.
      const patienceMs = 1000 * Math.max(2 * HANG_SECONDS, command.timeoutSeconds / 6);
      let timer: NodeJS.Timeout | undefined;
      let stderr = '';
      const finished = await checkout
        .run({
          ...command,
          signal: stuck.signal,
          onOutput(stream, text) {
            if (stream === 'stderr' && stderr.length < MAX_STDERR) stderr += text;
            if (!text.includes(RECORD_MARK)) return;
            clearTimeout(timer);
            timer = setTimeout(() => stuck.abort(), patienceMs);
          },
        })
        .finally(() => clearTimeout(timer));
      if (finished.startProblem) throw new Blocked(finished.startProblem);
      // A line that was cut short could end in half a secret, which no redaction would know.
      const errors = stderr.length < MAX_STDERR ? stderr : stderr.slice(0, stderr.lastIndexOf('\n') + 1);
      onPrinted((finished.stdout + errors).replace(new RegExp(`\\n?^${RECORD_MARK}.*\\n?`, 'gm'), ''));
      return { ...finished, run: { ...finished.run, timedOut: finished.run.timedOut || stuck.signal.aborted } };
    },
  };
}

const ownErrorsIn = ({ pointResults, fatal }: Observation) =>
  pointResults.flat().filter((result) => 'thrown' in result && result.thrown.own).length +
  Number(fatal !== 'hang' && Boolean(fatal?.own));

export const hasOwnError = ({ observation }: ExampleRun) => ownErrorsIn(observation) > 0;

export interface CodeRequest {
  reader: ExampleReader;
  code: string;
  env: Record<string, string>;
  /** A text to be read as a literal. */
  literal?: string;
}

/** Adds the imports that are missing. Null if the code cannot be read. */
export async function observeCode(
  context: JobContext,
  checkout: Checkout,
  { reader, code, env, literal = ANY_LITERAL }: CodeRequest,
): Promise<CodeRun | null> {
  let printed = '';
  const outputs = new Map<Observation, string>();
  const watched = (example: Example): Example => ({
    ...example,
    async observe(run, request) {
      const observation = await example.observe(run, { ...request, texts: [...new Set([ANY_LITERAL, literal])] });
      outputs.set(observation, observation.printed ?? printed);
      return observation;
    },
  });
  // Only the readings that keep every value beside its line.
  const read = (source: string) =>
    reader
      .read(source)
      .filter(({ points }, _, [plainest]) => points.every((point, at) => point.code === plainest?.points[at]?.code))
      .map(watched);
  const watching = impatient(checkout, (output) => (printed = output));
  const runner = new ExampleRunner(context, watching, { env, mayHang: false });

  let best: ExampleRun | null = null;
  for await (const observed of runner.complete({ ...reader, read }, { code, role: null, claims: [] })) {
    if (!best || ownErrorsIn(observed.observation) < ownErrorsIn(best.observation)) best = observed;
    if (!hasOwnError(best)) break;
  }
  return best && { ...best, output: outputs.get(best.observation) ?? '' };
}
