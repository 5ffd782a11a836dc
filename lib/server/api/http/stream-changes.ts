import type { Caller } from '@/lib/server/identity/caller';
import { subscribe } from '@/lib/server/platform/bus';
import { onShutdown } from '@/lib/server/platform/shutdown';
import { metrics } from './metrics';

/** Proxies drop a connection that is silent for a minute. */
const KEEP_ALIVE_MS = 20_000;
const UNREAD_SIGNALS = 1000;

/** Server-sent events. They carry ids only: what changed is fetched through the routes that check who may see it. */
export function streamChanges({ teamId }: Caller, disconnected: AbortSignal): Response {
  const ended = new AbortController();
  const over = AbortSignal.any([ended.signal, disconnected]);
  const body = new ReadableStream<string>({
    async start(stream) {
      const send = (text: string) => over.aborted || stream.enqueue(`${text}\n\n`);
      function end(): void {
        if (!over.aborted) stream.close();
        ended.abort();
      }
      const unsubscribe = await subscribe(
        teamId,
        (signal) => {
          // A browser that has stopped reading would have us keep every signal. It fetches afresh when it is back.
          if ((stream.desiredSize ?? 0) < -UNREAD_SIGNALS) end();
          else if (signal.topic !== 'job') send(`data: ${JSON.stringify(signal)}`);
        },
        end,
      );
      if (over.aborted) return unsubscribe();
      const keepAlive = setInterval(() => send(':'), KEEP_ALIVE_MS);
      const forget = onShutdown(end);
      metrics().streams.inc();
      over.addEventListener('abort', () => {
        metrics().streams.dec();
        forget();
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
