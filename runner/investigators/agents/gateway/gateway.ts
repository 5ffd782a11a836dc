import { randomBytes } from 'node:crypto';
import pLimit from 'p-limit';
import type { JobAgent } from '@/lib/contracts/agent';
import { agentFailed, Blocked } from '@/runner/job/blocked';
import { hideExactly } from '@/runner/job/redaction/create-redactor';
import { parseJson } from '@/lib/domain/text/parse-json';
import type { RunMonitor } from '../run-monitor';
import { meter } from './meter';
import { PROTOCOLS } from './protocols';
import { askUpstream, complaintIn } from './upstream';

const PASSED_HEADERS = ['accept', 'anthropic-version', 'anthropic-beta', 'openai-beta'];
const KEY_HEADERS = ['x-api-key', 'x-goog-api-key', 'authorization'];
const MAX_REFUSALS = 3;
/** A picture or file named by its address, which the provider would fetch: a way to send data elsewhere. */
const REMOTE_CONTENT =
  /"source":\{[^{}]*"type":"url"|"(?:image_url|file_url|fileUri|file_uri)":(?:\{[^{}]*"url":)?"(?!data:)/;

export type Gateway = ReturnType<typeof openGateway>;

const refuse = (status: number, message: string) =>
  Response.json({ error: { type: 'inquest_gateway', message } }, { status });

/** An agent's only way to its model. It holds the key, counts what is spent, and ends with the run. */
export function openGateway(agent: JobAgent, monitor: RunMonitor, secrets: string[]) {
  const token = `inquest-job-${randomBytes(16).toString('hex')}`;
  const protocol = PROTOCOLS[agent.api];
  // One at a time, so that no request starts before the one before it is paid for.
  const inTurn = pLimit(1);
  let refusals = 0;

  /** Reads the reply to its end even if the agent stops listening, since it is charged either way. */
  async function relay(reply: Response, respond: (response: Response) => void): Promise<string> {
    const [forAgent, forMeter] = reply.body?.tee() ?? [];
    const headers = { 'content-type': reply.headers.get('content-type') ?? 'application/json' };
    respond(new Response(forAgent, { headers }));
    const chunks: Uint8Array[] = [];
    try {
      for await (const chunk of forMeter ?? []) {
        chunks.push(chunk);
        monitor.markActive();
      }
    } catch {
      // The agent's copy breaks off too, and what came until then is charged.
    }
    return new TextDecoder().decode(Buffer.concat(chunks));
  }

  async function forward(request: Request, body: string, respond: (response: Response) => void): Promise<void> {
    const { pathname, searchParams } = new URL(request.url);
    const query = searchParams.get('alt') === 'sse' ? '?alt=sse' : '';
    const headers = {
      ...Object.fromEntries([...request.headers].filter(([name]) => PASSED_HEADERS.includes(name))),
      ...(agent.key && protocol.authorise(agent.key)),
      'content-type': 'application/json',
    };
    monitor.countTurn();
    monitor.markActive();
    const url = protocol.address(agent.baseUrl, pathname, agent.model) + query;
    const reply = await askUpstream(agent, monitor, url, { method: 'POST', headers, body });
    refusals = reply.ok ? 0 : refusals + 1;
    if (refusals === MAX_REFUSALS) {
      throw agentFailed(
        `${agent.baseUrl} refuses the requests of ${agent.name} (${complaintIn(await reply.text(), null)}).`,
      );
    }
    if (!reply.ok) return respond(reply);
    const text = await relay(reply, respond);
    const isFree = /count_?tokens$/i.test(pathname);
    if (!isFree) monitor.addUsage(meter(protocol, body, text));
  }

  return {
    /** What the agent has in place of the key. */
    token,
    /** Settles once all that was asked is paid for. */
    settled: () => inTurn(() => {}),
    async answer(request: Request): Promise<Response> {
      const { pathname } = new URL(request.url);
      if (!KEY_HEADERS.some((name) => request.headers.get(name)?.endsWith(token)))
        return refuse(401, 'This is not the token of this run.');
      if (request.method !== 'POST' || !protocol.paths.test(pathname))
        return refuse(404, 'Only the model can be reached from here.');
      const given = parseJson(await request.text());
      if (!given || typeof given !== 'object') return refuse(400, 'The request is not a JSON object.');
      const hide = (_: string, value: unknown) => (typeof value === 'string' ? hideExactly(value, secrets) : value);
      const body = JSON.stringify(protocol.confine({ ...given }, agent.model, pathname), hide);
      if (REMOTE_CONTENT.test(body)) return refuse(400, 'The model may not be made to fetch an address.');

      return new Promise((respond) => {
        inTurn(() => forward(request, body, respond)).catch((error: unknown) => {
          monitor.stop(
            error instanceof Blocked
              ? error
              : agentFailed(`The reply of ${agent.baseUrl} could not be read: ${String(error)}`),
          );
          respond(refuse(400, 'This run is over.'));
        });
      });
    },
  };
}
