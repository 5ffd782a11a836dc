import { randomUUID } from 'node:crypto';
import type { Endpoint } from '@/lib/contracts/endpoint';
import { ApiError, ERROR_STATUS, RateLimited } from '@/lib/contracts/errors';
import { explainFailure } from '../platform/explain-failure';
import { log, logFailure, requestContext } from '../platform/log';
import { booted } from './boot';
import { metrics } from './http/metrics';
import type { Route } from './http/route';
import { routes } from './routes/routes';

const REQUEST_ID = 'x-request-id';

function refusal({ code, message }: ApiError, headers: Record<string, string> = {}): Response {
  if (code === 'unauthorized') headers['www-authenticate'] = 'Bearer';
  return Response.json({ error: { code, message } }, { status: ERROR_STATUS[code], headers });
}

function unrouted(atPath: Route[]): Response {
  if (atPath.length === 0)
    return refusal(new ApiError('not_found', 'There is no such route. See /api/v1/openapi.json.'));
  const allow = atPath.map(({ endpoint }) => endpoint.method).join(', ');
  return refusal(new ApiError('method_not_allowed', `This route takes ${allow}.`), { allow });
}

async function serve({ endpoint, pattern, serve }: Route, request: Request, pathname: string): Promise<Response> {
  try {
    if (endpoint.path !== '/api/live') await booted();
    return await serve(request, pattern.exec(pathname)?.groups ?? {});
  } catch (error) {
    if (error instanceof RateLimited) return refusal(error, { 'retry-after': `${error.retryAfterSeconds}` });
    if (error instanceof ApiError) return refusal(error);
    if (!request.signal.aborted) logFailure(`${endpoint.method} ${endpoint.path} failed`, error);
    const isProbe = endpoint.path === '/api/health';
    return refusal(isProbe ? new ApiError('unavailable', 'The database cannot be reached.') : explainFailure(error));
  }
}

/** By its route and never its path, which may hold a secret. Runners and probes ask all day, so they are only `debug`. */
function record(method: string, endpoint: Endpoint | undefined, status: number, ms: number): void {
  const route = endpoint?.path ?? 'unknown';
  metrics().requests.observe({ method, route, status }, ms / 1000);
  const isRoutine = status < 400 && (endpoint?.permission === 'run' || !route.startsWith('/api/v1/'));
  log()[isRoutine ? 'debug' : 'info']({ method, route, status, ms: Math.round(ms) }, 'request');
}

/** Answers every request to the API. */
export function dispatch(request: Request): Promise<Response> {
  const requestId = /^[\w.:=-]{1,100}$/.exec(request.headers.get(REQUEST_ID) ?? '')?.[0] ?? randomUUID();
  return requestContext().run({ requestId }, async () => {
    const startedAt = performance.now();
    const { pathname } = new URL(request.url);
    const method = request.method === 'HEAD' ? 'GET' : request.method;
    const atPath = routes.filter(({ pattern }) => pattern.test(pathname));
    const route = atPath.find(({ endpoint }) => endpoint.method === method);
    const response = route ? await serve(route, request, pathname) : unrouted(atPath);
    record(method, route?.endpoint, response.status, performance.now() - startedAt);
    response.headers.set(REQUEST_ID, requestId);
    return response;
  });
}
