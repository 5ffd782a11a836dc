/**
 * Runners make most of all requests, and Next.js's routing costs more than the work that one asks for. So the server
 * hands theirs straight to the API. Until it does, the ordinary route answers them.
 */
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { Server, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Incoming } from './http/incoming';

type Dispatch = (request: Incoming) => Promise<Response>;

const REQUEST_START = 'http.server.request.start';

const isRunners = ({ method, url = '' }: IncomingMessage) => method === 'POST' && url.startsWith('/api/v1/runner/');

async function answer(dispatch: Dispatch, incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
  const gone = new AbortController();
  outgoing.once('close', () => outgoing.writableEnded || gone.abort());
  const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [name, String(value)]);
  const response = await dispatch({
    ...{ method: 'POST', url: `http://inquest${incoming.url}`, headers: new Headers(headers) },
    ...{ body: incoming, signal: gone.signal },
  });
  outgoing.statusCode = response.status;
  outgoing.setHeaders(response.headers).setHeader('x-content-type-options', 'nosniff');
  outgoing.end(await response.text());
  // What is left of a refused body is dropped as it arrives.
  incoming.removeAllListeners('readable').resume();
}

export function openRunnerShortcut(dispatch: Dispatch): void {
  function adopt(message: unknown): void {
    const server = typeof message === 'object' && message !== null && 'server' in message && message.server;
    if (!(server instanceof Server)) return;
    queueMicrotask(() => unsubscribe(REQUEST_START, adopt));
    const ordinary = server.listeners('request');
    server.removeAllListeners('request').on('request', (incoming: IncomingMessage, outgoing: ServerResponse) => {
      if (isRunners(incoming)) answer(dispatch, incoming, outgoing).catch(() => outgoing.destroy());
      else for (const listener of ordinary) listener.call(server, incoming, outgoing);
    });
  }
  subscribe(REQUEST_START, adopt);
}
