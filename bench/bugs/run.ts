/** `npm run bench:bugs [SET or CASE…] [--agent KIND …]`: files real bugs through the public API and marks them. See docs/benchmarks.md. */
import { api } from '@/lib/contracts/api';
import { connect } from '@/lib/contracts/call';
import { startInstance } from '@/test/support/instance';
import { readCases } from './cases';
import { KEY_VARIABLE, readOptions } from './options';
import { scoreCase, totalsOf } from './score';

const WIDTHS = [38, 12, 9, 6, 11, 0];
const printRow = (...cells: string[]) => console.log(cells.map((cell, at) => cell.padEnd(WIDTHS[at] ?? 0)).join(''));
const messageOf = (error: unknown): string =>
  error instanceof Error ? `${error.message}${error.cause ? `: ${messageOf(error.cause)}` : ''}` : String(error);

async function openServer(withAgent: boolean) {
  const { INQUEST_URL: url, INQUEST_TOKEN: adminToken } = process.env;
  const forAgents = { INQUEST_AGENT_PATH: process.env.INQUEST_AGENT_PATH, [KEY_VARIABLE]: process.env[KEY_VARIABLE] };
  if (!url) return startInstance({ env: withAgent ? forAgents : {} });
  if (!adminToken) throw new Error('With INQUEST_URL, set INQUEST_TOKEN too.');
  return { url, adminToken, stop: async () => {} };
}

async function main(): Promise<void> {
  const { names, agent } = readOptions(process.argv.slice(2));
  const bugs = readCases(names);
  const server = await openServer(agent !== null);
  const call = connect({ url: server.url, token: server.adminToken });
  const agentId = agent && (await call(api.createAgent, { body: agent })).id;
  const rows = [];
  printRow('case', 'reproducer', 'culprit', 'rank', 'fix', 'seconds');
  for (const bug of bugs) {
    const marks = await scoreCase(call, bug, agentId).catch((error) => {
      printRow(bug.id, `error: ${messageOf(error)}`);
      return null;
    });
    if (marks) {
      const rank = marks.rank === Infinity ? '-' : `${marks.rank}`;
      printRow(bug.id, marks.reproducer, marks.culprit, rank, marks.fix, marks.seconds.toFixed(1));
    }
    rows.push({ bug, marks });
  }
  await server.stop();
  const totals = totalsOf(rows, agent !== null);
  console.log();
  for (const [figure, value] of Object.entries(totals)) console.log(figure.padEnd(15), value);
  if (totals.errors > 0) process.exitCode = 1;
}

await main().catch((error) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
