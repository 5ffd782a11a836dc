/** The one place that talks to a model's endpoint. Agents retry for minutes, or for ever, so failures are decided here. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { JobAgent } from '@/lib/contracts/agent';
import { agentFailed } from '@/runner/job/blocked';
import { REDACTED } from '@/runner/job/redaction/create-redactor';
import { parseJson } from '@/lib/domain/text/parse-json';
import { valueAt, textAt } from '../json-path';
import type { RunMonitor } from '../run-monitor';

const TRIES = 4;
const LONGEST_WAIT_SECONDS = 60;
const QUOTED = 300;

/** A failure that asking again may cure, in words for when it does not. */
interface FailedAttempt {
  what: string;
  advice: string;
  waitSeconds?: number;
}

/** What an error's body says, without the key, which some endpoints quote. */
export function complaintIn(body: string, key: string | null): string {
  const json = parseJson(body);
  const error = valueAt(json, 'error') ?? valueAt(json, '0', 'error') ?? json;
  const said = (typeof error === 'string' ? error : textAt(error, 'message')) || (/^\s*</.test(body) ? '' : body);
  return (key ? said.replaceAll(key, REDACTED) : said).replace(/\s+/g, ' ').trim().slice(0, QUOTED).toWellFormed();
}

function waitAskedBy({ headers }: Response): number | undefined {
  const value = headers.get('retry-after') ?? '';
  const seconds = /^[\d.]+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}

/** Throws what no retry can cure. A refusal of this one request goes back to the agent, which may know what to change. */
async function judge({ name, model, baseUrl, key }: JobAgent, reply: Response): Promise<Response | FailedAttempt> {
  const { status, headers } = reply;
  const wrongPlace = `Check the endpoint of ${name} in the settings.`;
  if (reply.ok && !headers.get('content-type')?.includes('html')) return reply;
  const body = await reply.text();
  if (reply.ok) throw agentFailed(`${baseUrl} answered with a web page, so it is no model endpoint. ${wrongPlace}`);
  const complaint = complaintIn(body, key);
  const how = `HTTP ${status}${complaint && `: ${complaint}`}`;

  // Google answers a bad key with 400.
  if (status === 401 || status === 403 || body.includes('API_KEY_INVALID')) {
    throw agentFailed(
      `${baseUrl} ${key ? 'refused the key of' : 'wants a key from'} ${name} (${how}). Enter a valid one in the settings.`,
    );
  }
  if (status === 402) throw agentFailed(`The account behind ${name} has no credit left (${how}).`);
  if (status === 404) throw agentFailed(`${baseUrl} has no model "${model}", or no such API (${how}). ${wrongPlace}`);
  if (status < 400) throw agentFailed(`${baseUrl} redirects (${how}), and a key is never sent on. ${wrongPlace}`);
  const waitSeconds = waitAskedBy(reply);
  if (status === 429) {
    return {
      what: `${baseUrl} is rate-limiting ${name} (${how})`,
      advice: 'Retry later, or raise the quota with the provider.',
      waitSeconds,
    };
  }
  if (status >= 500 || status === 408)
    return { what: `${baseUrl} is failing (${how})`, advice: 'Retry later.', waitSeconds };
  return Response.json({ error: { type: 'invalid_request_error', message: how } }, { status });
}

export async function askUpstream(
  agent: JobAgent,
  monitor: RunMonitor,
  url: string,
  init: RequestInit,
): Promise<Response> {
  const { signal } = monitor;
  const unreachable = (error: unknown): FailedAttempt => {
    signal.throwIfAborted();
    const why = textAt(error, 'cause', 'code') || textAt(error, 'cause', 'message') || textAt(error, 'message');
    return {
      what: `The runner cannot reach ${agent.baseUrl} (${why})`,
      advice: 'Check the address, and that the server is up.',
    };
  };
  for (let tries = 1; ; tries++) {
    const outcome = await fetch(url, { ...init, signal, redirect: 'manual' }).then(
      (reply) => judge(agent, reply),
      unreachable,
    );
    if (outcome instanceof Response) return outcome;
    const { what, advice, waitSeconds = 2 ** (tries - 1) } = outcome;
    if (tries === TRIES) throw agentFailed(`${what}, after ${TRIES} tries. ${advice}`);
    if (waitSeconds > LONGEST_WAIT_SECONDS)
      throw agentFailed(`${what}, and asks for a pause of ${Math.ceil(waitSeconds)} s. ${advice}`);
    monitor.step('note', `${what}. Trying again in ${Math.ceil(waitSeconds)} s.`);
    monitor.pauseIdleTimer();
    await sleep(waitSeconds * 1000, null, { signal });
    monitor.markActive();
  }
}
