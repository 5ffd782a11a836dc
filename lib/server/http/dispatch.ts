import { ApiError, ERROR_STATUS, RateLimited } from '@/lib/contracts/errors';
import { booted } from '../boot';
import { routes } from './routes';

function refusal({ code, message }: ApiError, headers: Record<string, string> = {}): Response {
  if (code === 'unauthorized') headers['www-authenticate'] = 'Bearer';
  return Response.json({ error: { code, message } }, { status: ERROR_STATUS[code], headers });
}

/** Answers every request to the API. */
export async function dispatch(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const atPath = routes.filter(({ pattern }) => pattern.test(pathname));
  if (atPath.length === 0)
    return refusal(new ApiError('not_found', 'There is no such route. See /api/v1/openapi.json.'));

  const method = request.method === 'HEAD' ? 'GET' : request.method;
  const route = atPath.find(({ endpoint }) => endpoint.method === method);
  if (!route) {
    const allow = atPath.map(({ endpoint }) => endpoint.method).join(', ');
    return refusal(new ApiError('method_not_allowed', `This route takes ${allow}.`), { allow });
  }
  try {
    await booted();
    return await route.serve(request, route.pattern.exec(pathname)?.groups ?? {});
  } catch (error) {
    if (error instanceof RateLimited) return refusal(error, { 'retry-after': `${error.retryAfterSeconds}` });
    if (error instanceof ApiError) return refusal(error);
    if (!request.signal.aborted) console.error(`${method} ${route.endpoint.path} failed:`, error);
    return refusal(
      route.endpoint.path === '/api/health'
        ? new ApiError('unavailable', 'The database cannot be reached.')
        : new ApiError('internal', 'Something went wrong on the server. Its log has the cause.'),
    );
  }
}
