import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

/**
 * A loopback server. `handle` gets each request with its raw bytes, and gives `[status, body, headers]`, or null to
 * drop the connection.
 */
export async function listen(handle, host = '127.0.0.1') {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const { method, headers } = incoming;
    const request = { method, headers, url: new URL(incoming.url, url), bytes: await buffer(incoming), at: Date.now() };
    requests.push(request);
    const answer = await handle(request);
    if (!answer) return void incoming.socket.destroy();
    const [status, body = '', more = {}] = answer;
    response
      .writeHead(status, more)
      .end(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
  await once(server.listen(0, host), 'listening');
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${server.address().port}`;
  return { url, requests, stop: () => void server.close().closeAllConnections() };
}
