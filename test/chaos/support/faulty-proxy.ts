import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** A balancer in front of the app's copies, which loses some requests, loses some replies, and sends some requests twice. */
export async function startFaultyProxy(urls, random, rate) {
  const faults = { 'lost request': 0, 'lost reply': 0, 'repeated request': 0 };
  const server = createServer(async (request, response) => {
    const fault = random() < rate ? Object.keys(faults)[Math.floor(random() * 3)] : null;
    if (fault) faults[fault]++;
    const gone = new AbortController();
    response.once('close', () => gone.abort());
    try {
      const body = await buffer(request);
      async function send() {
        const reply = await fetch(urls[Math.floor(random() * urls.length)] + request.url, {
          method: request.method,
          headers: { authorization: request.headers.authorization },
          body: body.length > 0 ? body : undefined,
          signal: gone.signal,
        });
        return { status: reply.status, text: await reply.text() };
      }
      if (fault === 'lost request') return response.destroy();
      const [reply] = await Promise.all(fault === 'repeated request' ? [send(), send()] : [send()]);
      if (fault === 'lost reply') return response.destroy();
      response.writeHead(reply.status, { 'content-type': 'application/json' }).end(reply.text);
    } catch {
      response.writeHead(502).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    faults,
    stop: () => void server.close().closeAllConnections(),
  };
}
