import type { Endpoint, Parsed, Reply } from '@/lib/contracts/endpoint';
import { admitCaller } from '../auth/admit-caller';
import type { Caller } from '../auth/caller';
import { clientAddress } from '../throttle/client-address';
import { parseRequest } from './parse-request';

type Input<E extends Endpoint> = Parsed<E> & {
  caller: E['permission'] extends 'public' ? null : Caller;
  /** The client's network address, for `throttle`. */
  address: string;
  disconnected: AbortSignal;
};

type Output<E extends Endpoint> = E['reply'] extends string ? Response : Reply<E>;

export type Handler<E extends Endpoint> = (input: Input<E>) => Output<E> | Promise<Output<E>>;

export interface Route {
  endpoint: Endpoint;
  pattern: RegExp;
  serve(request: Request, pathParams: Record<string, string>): Promise<Response>;
}

/** The one way to answer a request: the endpoint's permission is checked first, then its shapes. */
function route(endpoint: Endpoint, handler: (input: object) => unknown): Route {
  return {
    endpoint,
    pattern: new RegExp(`^${endpoint.path.replaceAll('.', '\\.').replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}$`),
    async serve(request, pathParams) {
      const caller = endpoint.permission === 'public' ? null : await admitCaller(request, endpoint.permission);
      const input = await parseRequest(endpoint, request, pathParams);
      const address = clientAddress(request.headers);
      const output = await handler({ ...input, caller, address, disconnected: request.signal });
      if (output instanceof Response) return output;
      return Response.json(output, { status: endpoint.status ?? 200, headers: { 'cache-control': 'no-store' } });
    },
  };
}

/** Pairs a table of endpoints with its handlers. One that is missing, or answers in another shape, does not compile. */
export function routesOf<Table extends Record<string, Endpoint>>(
  table: Table,
  handlers: { [Name in keyof Table]: Handler<Table[Name]> },
): Route[] {
  return Object.entries(table).map(([name, endpoint]) => route(endpoint, handlers[name] as (input: object) => unknown));
}
