const STILL_WORKING_INTERVAL_MS = 30_000;

/** A failure that the person at the terminal can act on. It is shown as its message alone, with no stack. */
export class Refusal extends Error {
  /** @override */
  name = 'Refusal';
}

/** @type {NodeJS.WritableStream} */
let messages = process.stdout;

/** For a command whose standard output is its result, which a script may be reading. */
export function keepStdoutForResults() {
  messages = process.stderr;
}

/**
 * @param {string} line
 * @param {'info' | 'warn'} [level] Shown only in JSON.
 */
export function say(line, level = 'info') {
  if (process.env.INQUEST_LOG_FORMAT !== 'json') messages.write(`${line}\n`);
  else if (line) messages.write(`${JSON.stringify({ level, time: new Date(), msg: line.trim() })}\n`);
}

/**
 * Names a slow step before it starts, and its duration once it ends.
 * @template T
 * @param {string} title
 * @param {() => Promise<T>} work
 */
export async function showProgress(title, work) {
  const startedAt = performance.now();
  /** @param {number} digits */
  const elapsed = (digits) => `${((performance.now() - startedAt) / 1000).toFixed(digits)} s`;
  say(`${title}…`);
  const timer = setInterval(() => say(`  still working after ${elapsed(0)}`), STILL_WORKING_INTERVAL_MS);
  const result = await work().finally(() => clearInterval(timer));
  say(`  done in ${elapsed(1)}`);
  return result;
}

/**
 * Runs a program's main function and turns its failure into a message and exit code 1.
 * @param {() => Promise<unknown>} main
 */
export async function runMain(main) {
  try {
    await main();
  } catch (error) {
    // By name, because each bundle has its own copy of the class.
    if (error instanceof Error && error.name === 'Refusal') console.error(error.message);
    else console.error(errorCode(error) === 'ENOSPC' ? 'The disk is full. Free some space, and try again.' : error);
    process.exit(1);
  }
}

/**
 * The code of a system or Postgres error, such as ENOENT.
 * @param {unknown} error
 */
export const errorCode = (error) => (error instanceof Error && 'code' in error ? String(error.code) : undefined);

/** @param {unknown} error */
export const errorMessage = (error) => (error instanceof Error && error.message) || errorCode(error) || String(error);
