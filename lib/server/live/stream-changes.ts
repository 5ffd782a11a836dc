import type { Caller } from '../auth/caller';
import { subscribe } from './bus';

/** Proxies drop a connection that is silent for a minute. */
const KEEP_ALIVE_MS = 20_000;

/** Server-sent events. They carry ids only: what changed is fetched through the routes that check who may see it. */
export function streamChanges({ teamId }: Caller, disconnected: AbortSignal): Response {
  const ended = new AbortController();
  const over = AbortSignal.any([ended.signal, disconnected]);
  const body = new ReadableStream<string>({
    async start(stream) {
      const send = (text: string) => over.aborted || stream.enqueue(`${text}\n\n`);
      const unsubscribe = await subscribe(
        teamId,
        (signal) => signal.topic === 'job' || send(`data: ${JSON.stringify(signal)}`),
        () => {
          if (!over.aborted) stream.close();
          ended.abort();
        },
      );
      if (over.aborted) return unsubscribe();
      const keepAlive = setInterval(() => send(':'), KEEP_ALIVE_MS);
      over.addEventListener('abort', () => {
        clearInterval(keepAlive);
        unsubscribe();
      });
      send('retry: 2000');
    },
    cancel: () => ended.abort(),
  });
  return new Response(body.pipeThrough(new TextEncoderStream()), {
    headers: {
      'content-type': 'text/event-stream',
      'cache-control': 'no-store, no-transform',
      'x-accel-buffering': 'no',
    },
  });
}
