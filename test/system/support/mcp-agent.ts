import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { expect, inject, onTestFinished } from 'vitest';
import { api } from '@/lib/contracts/api';

const QUOTED = /^.* untrusted: .*\n<(untrusted-\w{16})>\n([^]*)\n<\/\1>$/;

export async function agentWith(token) {
  const client = new Client({ name: 'Test agent', version: '1' });
  const requestInit = { headers: { authorization: `Bearer ${token}` } };
  await client.connect(
    new StreamableHTTPClientTransport(new URL(api.mcp.path, inject('instance').url), { requestInit }),
  );
  onTestFinished(() => client.close());

  const use = (name, given = {}) => client.callTool({ name, arguments: given });
  /** What a tool gives, which must be marked as untrusted. */
  async function quoted(name, given = {}) {
    const { text } = (await use(name, given)).content[0];
    expect(text).toMatch(QUOTED);
    return QUOTED.exec(text)[2];
  }
  const read = async (name, given = {}) => JSON.parse(await quoted(name, given));
  const tools = async () => (await client.listTools()).tools;
  return { use, quoted, read, tools };
}
