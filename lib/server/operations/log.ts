import { AsyncLocalStorage } from 'node:async_hooks';
import pino from 'pino';
import { z } from 'zod';
import { singleton } from '../singleton';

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
export function logFailure(message: string, error: unknown): void {
  const { message: cause, stack } = Failure.safeParse(error).data ?? { message: String(error) };
  log().error({ cause, stack }, message);
}
