import { AsyncLocalStorage } from 'node:async_hooks';
import pino from 'pino';
import { singleton } from '../singleton';

/** What every line that is logged during a request says about it. */
export const requestContext = singleton(
  'request context',
  () => new AsyncLocalStorage<{ requestId: string; teamId?: string }>(),
);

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

/** Of an error only its words and its stack: a library's own fields may hold a request, with its credentials. */
export function logFailure(message: string, error: unknown): void {
  const { message: cause, stack } = error instanceof Error ? error : { message: String(error), stack: undefined };
  log().error({ cause, stack }, message);
}
