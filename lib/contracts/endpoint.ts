import type { z } from 'zod';
import type { Permission } from '@/lib/domain/identity/permissions';
import { ById, Done } from './primitives';

/** One route: the server validates by it, clients call through it, and OpenAPI is generated from it. */
export interface Endpoint {
  method: 'GET' | 'POST' | 'PATCH' | 'PUT' | 'DELETE';
  /** With `{name}` for each field of `params`. */
  path: string;
  summary: string;
  /** `account` is for someone who is signed in, whatever their teams, and never for a token. */
  permission: Permission | 'public' | 'account';
  params?: z.ZodObject;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** In place of `body`: the request is taken as it comes, up to `limit` bytes. */
  upload?: { limit: number };
  status?: 201;
  /** A JSON shape, or the media type of any other reply. */
  reply: z.ZodType | `${string}/${string}`;
}

type Shapes = Partial<Pick<Endpoint, 'params' | 'query' | 'body' | 'upload' | 'reply'>>;
type ParamsOf<Path> = Path extends `${string}{id}${string}` ? { params: typeof ById } : unknown;
type WithDefaults<Given, Path> = Given & Omit<ParamsOf<Path> & { reply: typeof Done }, keyof Given>;

/** Unless its shapes say otherwise, a route replies with `Done`, and an `{id}` in its path is all of its `params`. */
const endpointOf =
  <const Kind extends Pick<Endpoint, 'method' | 'status'>>(kind: Kind) =>
  <Needed extends Endpoint['permission'], Path extends string, const Given extends Shapes = Record<never, never>>(
    permission: Needed,
    path: Path,
    summary: string,
    // The record makes a misspelt key an error.
    given?: Given & Record<Exclude<keyof Given, keyof Shapes>, never>,
  ) => {
    const shapes = { reply: Done, ...(path.includes('{id}') && { params: ById }), ...given };
    return { ...kind, permission, path, summary, ...(shapes as WithDefaults<Given, Path>) };
  };

export const get = endpointOf({ method: 'GET' });
export const post = endpointOf({ method: 'POST' });
export const create = endpointOf({ method: 'POST', status: 201 });
export const put = endpointOf({ method: 'PUT' });
export const patch = endpointOf({ method: 'PATCH' });
export const remove = endpointOf({ method: 'DELETE' });

type Part<E, Key extends string, Side extends 'input' | 'output'> =
  E extends Record<Key, infer Shape extends z.ZodType>
    ? Record<Key, Side extends 'input' ? z.input<Shape> : z.output<Shape>>
    : unknown;

type Upload<E, Fields> = E extends { upload: object } ? Fields : unknown;

/** What a caller sends. */
export type Arguments<E> = Part<E, 'params', 'input'> &
  Partial<Part<E, 'query', 'input'>> &
  Part<E, 'body', 'input'> &
  Upload<E, { bytes: Uint8Array<ArrayBuffer> | Blob }>;

/** What a handler receives. */
export type Parsed<E> = Part<E, 'params', 'output'> &
  Part<E, 'query', 'output'> &
  Part<E, 'body', 'output'> &
  Upload<E, { bytes: Uint8Array; headers: Headers }>;

export type Reply<E extends Endpoint> = E['reply'] extends z.ZodType ? z.output<E['reply']> : string;

/** In these routes an issue's key, such as WEB-42, may stand for its id. */
export const namesIssue = ({ path }: Endpoint) => path.startsWith('/api/v1/issues/{id}');
