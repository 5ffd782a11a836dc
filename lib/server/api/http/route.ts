import { namesIssue, type Endpoint, type Parsed, type Reply } from '@/lib/contracts/endpoint';
import type { Caller } from '@/lib/server/identity/caller';
import type { Person } from '@/lib/server/identity/sessions/session';
import { issueIdOf } from '@/lib/server/issues/search/find-by-key';
import { requestContext } from '@/lib/server/platform/log';
import { clientAddress } from '@/lib/server/platform/throttle/client-address';
import { audited, isAudited } from '../audit/audited';
import { admitCaller, admitPerson } from './admit-caller';
import { countRequest, inTurn } from './fair-share';
import { guardStream } from './guard-stream';
import { parseRequest } from './parse-request';

type Input<E extends Endpoint> = Parsed<E> & {
  caller: E['permission'] extends 'public' ? null : E['permission'] extends 'account' ? Person : Caller;
  /** The client's network address, for `throttle`. */
  address: string;
  disconnected: AbortSignal;
};

type Output<E extends Endpoint> = E['reply'] extends string ? Response : Reply<E>;

export type Handler<E extends Endpoint> = (input: Input<E>) => Output<E> | Promise<Output<E>>;

type PathParams = Record<string, string>;

export interface Route {
  endpoint: Endpoint;
  pattern: RegExp;
  serve(request: Request, pathParams: PathParams): Promise<Response>;
}

type Untyped = (input: object) => unknown;

/** The one way to answer a request: its permission is checked first, then its shapes, and what it changed is audited. */
async function answer(name: string, endpoint: Endpoint, handler: Untyped, request: Request, path: PathParams) {
  const { permission } = endpoint;
  const address = clientAddress(request.headers);
  const parse = async (params = path) => ({
    ...(await parseRequest(endpoint, request, params)),
    address,
    disconnected: request.signal,
  });
  if (permission === 'public' || permission === 'account') {
    const caller = permission === 'account' ? await admitPerson(request) : null;
    return handler({ ...(await parse()), caller });
  }
  const caller = await admitCaller(request, permission);
  Object.assign(requestContext().getStore() ?? {}, { teamId: caller.teamId });
  // A runner has few requests open, and one of them may be a long wait.
  if (permission === 'run') return handler({ ...(await parse()), caller });
  await countRequest(caller);
  const named = namesIssue(endpoint) && { id: await issueIdOf(caller, path.id ?? '') };
  const input = { ...(await parse({ ...path, ...named })), caller };
  const output = await inTurn(caller.teamId, () =>
    isAudited(endpoint) ? audited({ name, endpoint, ...input }, () => handler(input)) : handler(input),
  );
  const isStream = output instanceof Response && endpoint.reply === 'text/event-stream';
  return isStream ? guardStream(output, request, { teamId: caller.teamId, permission }) : output;
}

function route(name: string, endpoint: Endpoint, handler: Untyped): Route {
  return {
    endpoint,
    pattern: new RegExp(`^${endpoint.path.replaceAll('.', '\\.').replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}$`),
    async serve(request, pathParams) {
      const output = await answer(name, endpoint, handler, request, pathParams);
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
  return Object.entries(table).map(([name, endpoint]) => route(name, endpoint, handlers[name] as Untyped));
}
