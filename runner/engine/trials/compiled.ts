/** Trials of edits where the reproducer compiles the code that it runs, so that a build before it would compile twice. */
import { languageOf, languagesWith } from '@/runner/ecosystems';
import type { Observation } from '@/runner/engine/bug/run-reproducer';
import { memoize } from '@/runner/job/memoize';
import { filesOf, type Edit } from '@/runner/syntax/edit';
import type { Checkout } from '@/runner/workspace/types';
import type { CheckoutPool } from './checkout-pool';
import type { EditWriter } from './on-disk';
import { limitProcessor, limitsAfter, withProcessorTime, wrapping, type Limits } from './processor-time';
import { priceOfCompiledTrial } from './work';

/** The compiler that all these edits go through, if there is one. */
export function compilerOf(edits: readonly Edit[]) {
  const [first, ...others] = edits.map(({ file }) => languageOf('repair', file)?.compiler);
  return others.every((other) => other === first) ? first : undefined;
}

const compilersOf = (script: string) =>
  languagesWith('repair').flatMap(({ compiler }) => (compiler?.command.test(script) ? compiler : []));

export const compilesItself = (script: string) => compilersOf(script).length > 0;

const isRefused = (edits: readonly Edit[], { runs }: Observation) =>
  runs.some(({ output }) => compilerOf(edits)?.refusal.test(output));

interface Means {
  pool: CheckoutPool;
  writer: EditWriter;
  script: string;
  /** Going by a run of the unedited code. */
  limits: Limits;
  deadline: number;
  run(checkout: Checkout, seconds: number): Promise<Observation>;
}

const CHECK_SECONDS = 120;

export function compiledTrials({ pool, writer, script, limits, deadline, run }: Means) {
  const preludes = compilersOf(script).flatMap(({ prelude }) => prelude ?? []);
  const hurried = (checkout: Checkout) => wrapping(checkout, (command) => [...preludes, command].join('\n'));

  /** The unedited code may have been compiled already, or not at all, so an edit that changes nothing is timed. */
  const measure = memoize(
    (edits: readonly Edit[]) =>
      pool.use(async (checkout) => {
        await writer.write(
          checkout,
          edits.slice(0, 1).map(({ file }) => ({ file, start: 0, end: 0, text: '\n' })),
        );
        const { value, processorMs } = await withProcessorTime(checkout, (timed) => run(hurried(timed), Infinity));
        const own = limitsAfter(processorMs, Math.max(...value.runs.map(({ durationMs }) => durationMs)));
        return {
          // A project that deals in source code may print such errors as its work.
          printsRefusals: isRefused(edits, value),
          price: priceOfCompiledTrial(processorMs),
          processorSeconds: Math.max(own.processorSeconds, limits.processorSeconds),
          timeoutSeconds: Math.max(own.timeoutSeconds, limits.timeoutSeconds),
        };
      }),
    () => 'once',
  );

  async function passesCheck(checkout: Checkout, file: string): Promise<boolean> {
    const command = languageOf('repair', file)?.compiler?.quickCheck?.(file, checkout.inside.scratch);
    const request = { label: 'Compiling an edit', cwd: 'root', timeoutSeconds: CHECK_SECONDS, quiet: true } as const;
    return command !== undefined && (await checkout.run({ ...request, command })).run.exitCode === 0;
  }
  /** A check knows less than the build does, so it is heard only about a file that it lets pass unedited. */
  const isCheckable = memoize(
    (file: string) =>
      pool.use(async (checkout) => {
        await writer.write(checkout, []);
        return passesCheck(checkout, file);
      }),
    String,
  );

  return {
    handles: (edits: readonly Edit[]) => compilerOf(edits)?.command.test(script) ?? false,
    priceOf: async (edits: readonly Edit[]) => (await measure(edits)).price,
    /** Null if the edits do not compile, or if time has run out. */
    async observe(edits: readonly Edit[]): Promise<Observation | null> {
      const compiler = compilerOf(edits);
      const { processorSeconds, timeoutSeconds, printsRefusals } = await measure(edits);
      const [file = '', ...others] = filesOf(edits);
      const isChecked = compiler?.quickCheck && others.length === 0 && (await isCheckable(file));
      return pool.use(async (checkout) => {
        if (Date.now() >= deadline) return null;
        await writer.write(checkout, edits);
        if (isChecked && !(await passesCheck(checkout, file))) return null;
        const seen = await run(hurried(limitProcessor(checkout, processorSeconds)), timeoutSeconds);
        // A script may well take a failed compile for the bug, or for its absence.
        return !printsRefusals && isRefused(edits, seen) ? null : seen;
      });
    },
  };
}
