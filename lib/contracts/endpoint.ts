import type { z } from 'zod';
import type { Permission } from '@/lib/domain/identity/permissions';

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

/** What most routes have in common. */
export const read = { method: 'GET', permission: 'read' } as const;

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
