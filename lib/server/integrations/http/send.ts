/** The only way in which integrations reach the network. */
import http from 'node:http';
import https from 'node:https';
import { RequestFilteringHttpAgent, RequestFilteringHttpsAgent } from 'request-filtering-agent';
import { version } from '@/package.json';
import { ServiceFailure } from './failure';

const TIMEOUT_SECONDS = 20;
const LARGEST_ANSWER = 16 * 2 ** 20;

export interface Outgoing {
  method: 'GET' | 'POST';
  headers: Record<string, string>;
  /** JSON. */
  body?: string;
}

export interface Answer {
  status: number;
  headers: http.IncomingHttpHeaders;
  text: string;
}

/** The agent judges the very address that it connects to, so a name cannot resolve elsewhere after a check. */
function open(url: URL, { method, headers, body }: Outgoing, signal: AbortSignal) {
  const allowIPAddressList = (process.env.INQUEST_PRIVATE_ADDRESSES ?? '').split(/[\s,]+/).filter(Boolean);
  const [{ request }, Agent] =
    url.protocol === 'https:' ? [https, RequestFilteringHttpsAgent] : [http, RequestFilteringHttpAgent];
  const usual = { 'user-agent': `Inquest/${version}`, ...(body && { 'content-type': 'application/json' }) };
  const options = { method, headers: { ...usual, ...headers }, agent: new Agent({ allowIPAddressList }), signal };
  return new Promise<http.IncomingMessage>((resolve, reject) => {
    request(url, options, resolve).on('error', reject).end(body);
  });
}

async function read(response: http.IncomingMessage, host: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > LARGEST_ANSWER)
      throw new ServiceFailure(`${host} answered with more than the limit of ${LARGEST_ANSWER / 2 ** 20} MB.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function failureOf(error: unknown, host: string, timedOut: boolean): ServiceFailure {
  if (error instanceof ServiceFailure) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  if (/^DNS lookup .* is not allowed/.test(message)) {
    return new ServiceFailure(
      `${host} has a private address, which Inquest does not call unless its operator lists it in INQUEST_PRIVATE_ADDRESSES.`,
    );
  }
  const why = timedOut ? `it gave no answer in ${TIMEOUT_SECONDS} seconds` : message || code;
  return new ServiceFailure(`${host} could not be reached: ${why}.`, { transient: true });
}

/** One request. It follows no redirect, and a failure names the host alone, since a path may be a secret. */
export async function send(url: URL, outgoing: Outgoing): Promise<Answer> {
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  try {
    const response = await open(url, outgoing, signal);
    return { status: response.statusCode ?? 0, headers: response.headers, text: await read(response, url.host) };
  } catch (error) {
    throw failureOf(error, url.host, signal.aborted);
  }
}
