import { Agent, request, type IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import { pathOf, type Call } from '@/lib/contracts/call';

const agent = new Agent({ keepAlive: true });

/** Calls JSON routes without `fetch`, which would take a quarter of the cores that the app is measured on. */
export function leanCall(url: string, token: string): Call {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  return async (endpoint, args) => {
    const { body } = args as { body?: unknown };
    const response = await new Promise<IncomingMessage>((resolve, reject) =>
      request(url + pathOf(endpoint, args), { method: endpoint.method, headers, agent }, resolve)
        .on('error', reject)
        .end(JSON.stringify(body)),
    );
    const reply = await json(response);
    if (response.statusCode !== 200) throw new Error(`${endpoint.path} answered ${JSON.stringify(reply)}`);
    return reply as never;
  };
}
