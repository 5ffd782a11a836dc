import type { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import type { z } from 'zod';
import { ApiError } from '@/lib/contracts/errors';
import { may, type Scope } from '@/lib/domain/identity/permissions';
import type { Caller } from '@/lib/server/identity/caller';
import { explainFailure } from '@/lib/server/platform/explain-failure';
import { logFailure } from '@/lib/server/platform/log';

export interface Session {
  caller: Caller;
  disconnected: AbortSignal;
}

interface Tool<Input extends z.ZodObject> {
  name: string;
  description: string;
  /** The REST route that does the same. No tool may take more than these, so none can approve or overrule. */
  route: { method: string; permission: Extract<Scope, 'read' | 'report' | 'investigate'> };
  input: Input;
  run(input: z.output<Input>, session: Session): Promise<CallToolResult['content']>;
}

function refusal(name: string, error: unknown): CallToolResult {
  if (!(error instanceof ApiError)) logFailure(`The MCP tool ${name} failed`, error);
  const { message: text } = error instanceof ApiError ? error : explainFailure(error);
  return { isError: true, content: [{ type: 'text', text }] };
}

/** Gives what offers the tool on a server. A caller who may not use it does not get it. */
export const tool =
  <Input extends z.ZodObject>({ name, description, route, input, run }: Tool<Input>) =>
  (server: McpServer, session: Session): void => {
    if (!may(session.caller, route.permission)) return;
    const annotations = { readOnlyHint: route.method === 'GET', destructiveHint: route.method === 'PATCH' };
    server.registerTool<z.ZodObject, z.ZodObject>(name, { description, inputSchema: input, annotations }, (given) =>
      run(given as z.output<Input>, session).then(
        (content) => ({ content }),
        (error: unknown) => refusal(name, error),
      ),
    );
  };
