import { z } from 'zod';
import { api } from '@/lib/contracts/api';
import { namesIssue, type Endpoint } from '@/lib/contracts/endpoint';
import { ErrorBody } from '@/lib/contracts/errors';
import { Id, IssueKey } from '@/lib/contracts/primitives';
import { runnerApi } from '@/lib/contracts/runner-protocol';
import { cookieName } from '@/lib/server/identity/sessions/session';
import { version } from '@/package.json';

type Schema = z.core.JSONSchema.BaseSchema;

/** Turns shapes into JSON Schema, collecting those that have a name as components. */
function schemaCollector() {
  const components: Record<string, unknown> = {};
  function schemaOf(shape: z.ZodType, io: 'input' | 'output'): Schema {
    // The wrapper makes a named shape a reference even at the top. Replies may gain fields, so they are left open.
    const wrapped = z.toJSONSchema(z.object({ shape }), {
      io,
      override: ({ jsonSchema }) => {
        if (io === 'output' && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      },
    });
    const suffix = io === 'input' ? 'Input' : '';
    const text = JSON.stringify(wrapped).replace(/"#\/\$defs\/(\w+)"/g, `"#/components/schemas/$1${suffix}"`);
    const { $defs = {}, properties } = JSON.parse(text) as { $defs?: object; properties: { shape: Schema } };
    for (const [name, schema] of Object.entries($defs)) components[name + suffix] = schema;
    return properties.shape;
  }
  return { components, schemaOf };
}

/** OpenAPI 3.1, from the very shapes that validate the requests. */
export function describeApi(): Record<string, unknown> {
  const { components, schemaOf } = schemaCollector();
  const json = (shape: z.ZodType, io: 'input' | 'output') => ({ 'application/json': { schema: schemaOf(shape, io) } });

  const parameters = (shape: z.ZodObject | undefined, place: 'path' | 'query') => {
    const { properties = {}, required = [] } = shape ? schemaOf(shape, 'input') : ({} as Schema);
    return Object.entries(properties).map(([name, schema]) => ({
      name,
      in: place,
      required: required.includes(name),
      schema,
    }));
  };

  const paths: Record<string, Record<string, unknown>> = {};
  for (const [operationId, endpoint] of Object.entries<Endpoint>({ ...api, ...runnerApi })) {
    const { path, method, summary, permission, params, query, body, upload, status = 200, reply } = endpoint;
    const inPath = namesIssue(endpoint) ? params?.extend({ id: z.union([Id, IssueKey]) }) : params;
    (paths[path] ??= {})[method.toLowerCase()] = {
      operationId,
      summary,
      security: permission === 'public' ? [] : [{ [permission === 'account' ? 'session' : 'token']: [] }],
      parameters: [...parameters(inPath, 'path'), ...parameters(query, 'query')],
      requestBody: (body ?? upload) && { required: true, content: body ? json(body, 'input') : { '*/*': {} } },
      responses: {
        [status]: {
          description: 'Success',
          content: typeof reply === 'string' ? { [reply]: {} } : json(reply, 'output'),
        },
        default: { description: 'A refusal or a failure', content: json(ErrorBody, 'output') },
      },
    };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Inquest', version },
    paths,
    components: {
      schemas: components,
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer' },
        session: { type: 'apiKey', in: 'cookie', name: cookieName('session') },
      },
    },
  };
}
