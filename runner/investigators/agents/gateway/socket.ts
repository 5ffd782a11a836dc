import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import { withTemporaryFolder } from '@/runner/job/temporary-folder';
import type { Gateway } from './gateway';

/** As much as any provider takes. */
const LARGEST_REQUEST = 32 * 1024 * 1024;
const MAX_CONNECTIONS = 16;

async function serve(gateway: Gateway, incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
  const { method, url = '/' } = incoming;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > LARGEST_REQUEST) return void outgoing.writeHead(413).end();
    chunks.push(chunk);
  }
  const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [name, String(value)]);
  const body = method === 'POST' ? Buffer.concat(chunks) : null;
  const reply = await gateway.answer(new Request(new URL(url, 'http://gateway'), { method, headers, body }));
  outgoing.writeHead(reply.status, Object.fromEntries(reply.headers));
  await reply.body?.pipeTo(new WritableStream({ write: (chunk) => void outgoing.write(chunk) }));
  outgoing.end();
}

/** Serves the gateway on a Unix socket, which reaches into a sandbox that has no network. */
export function withSocket<T>(gateway: Gateway, work: (path: string) => Promise<T>): Promise<T> {
  const server = createServer(
    (incoming, outgoing) => void serve(gateway, incoming, outgoing).catch(() => outgoing.destroy()),
  );
  Object.assign(server, { maxConnections: MAX_CONNECTIONS, keepAliveTimeout: 0 });
  // Not in the data folder: a socket's path can have only about 100 characters.
  return withTemporaryFolder('model', async (folder) => {
    const path = join(folder, 'socket');
    await once(server.listen(path), 'listening');
    return work(path).finally(() => server.close().closeAllConnections());
  });
}
