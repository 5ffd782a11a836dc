import { AsyncLocalStorage } from 'node:async_hooks';
import pino from 'pino';
import { z } from 'zod';
import { singleton } from './singleton';

/** What every line that is logged during a request says about it. */
export const requestContext = singleton(
  'request context',
  () => new AsyncLocalStorage<{ requestId: string; teamId?: string } | null>(),
);

/** For background work that a request happens to set off, and that must not be logged under its id. */
export const outsideRequest = <T>(work: () => T): T => requestContext().run(null, work);

/** One JSON object a line, on standard output. */
export const log = singleton('log', () =>
  pino({
    level: process.env.INQUEST_LOG_LEVEL || 'info',
    base: null,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    mixin: () => ({ ...requestContext().getStore() }),
  }),
);

/** By shape and not by class, since pg-boss reports plain copies of its errors. */
const Failure = z.object({ message: z.string(), stack: z.string().optional() });

/** Of an error only its words and its stack: a library's own fields may hold a request, with its credentials. */
function fieldsOf(error: unknown) {
  const { message: cause, stack } = Failure.safeParse(error).data ?? { message: String(error) };
  return { cause, stack };
}

export function logFailure(message: string, error: unknown): void {
  log().error(fieldsOf(error), message);
}

const QUIET_MS = 60_000;
const lately = singleton('failures logged lately', () => new Set<string>());

/** For work that is tried again and again, so that an outage logs each cause once a minute and not once a try. */
export function logBackgroundFailure(message: string, error: unknown): void {
  const key = `${message}: ${fieldsOf(error).cause}`;
  if (lately().has(key)) return;
  lately().add(key);
  setTimeout(() => lately().delete(key), QUIET_MS).unref();
  outsideRequest(() => logFailure(message, error));
}
