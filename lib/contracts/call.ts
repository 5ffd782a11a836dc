import type { Arguments, Endpoint, Reply } from './endpoint';
import { ApiError, ErrorBody } from './errors';

type Values = Record<string, string | number | boolean | undefined>;

/** The path and query string of a request. */
export function pathOf<E extends Endpoint>(endpoint: E, args: Omit<Arguments<E>, 'body' | 'bytes'>): string {
  const { params = {}, query = {} } = args as { params?: Values; query?: Values };
  const path = endpoint.path.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(String(params[name])));
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== '');
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return search ? `${path}?${search}` : path;
}

export type Call = <E extends Endpoint>(endpoint: E, args: Arguments<E>, signal?: AbortSignal) => Promise<Reply<E>>;

/** Node.js's fetch never settles if it is aborted just as the body arrives, so the signal is watched here too. */
function untilAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    signal?.addEventListener('abort', abort, { once: true });
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}

/** The part of `fetch` that a call needs. */
export type Transport = (
  url: string,
  request: { method: string; headers: Record<string, string>; body?: BodyInit; signal?: AbortSignal },
) => Promise<Pick<Response, 'ok' | 'status' | 'statusText' | 'text' | 'json'>>;

interface Connection {
  url?: string;
  token?: string;
  headers?: () => Record<string, string>;
  transport?: Transport;
}

/** A typed caller of the app's routes. A refusal is thrown as an `ApiError`; a lost connection as the transport throws it. */
export function connect({ url = '', token, headers, transport }: Connection = {}): Call {
  const send: Call = async (endpoint, args, signal) => {
    const { body, bytes } = args as { body?: unknown; bytes?: BodyInit };
    const response = await (transport ?? fetch)(url.replace(/\/$/, '') + pathOf(endpoint, args), {
      method: endpoint.method,
      headers: {
        ...headers?.(),
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
      },
      body: body === undefined ? bytes : JSON.stringify(body),
      signal,
    });
    if (response.ok) return typeof endpoint.reply === 'string' ? response.text() : response.json();
    const refusal = ErrorBody.safeParse(await response.json().catch(() => null));
    throw refusal.success
      ? new ApiError(refusal.data.error.code, refusal.data.error.message)
      : new ApiError('unavailable', `The server answered ${response.status} ${response.statusText}.`);
  };
  return (endpoint, args, signal) => untilAborted(send(endpoint, args, signal), signal);
}
