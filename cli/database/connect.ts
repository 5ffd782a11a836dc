import pg from 'pg';
import { errorMessage, Refusal } from '../bootstrap/messages.js';

const CONNECT_TIMEOUT_MS = 10_000;

/** Runs `work` with one connection. A failure to connect names the server and never the password. */
export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  // A lost connection also rejects the query in flight, which is where it is reported.
  client.on('error', () => {});
  try {
    await client.connect().catch((error: unknown) => {
      const server = `${client.host}:${client.port}`;
      throw new Refusal(`Cannot connect to Postgres at ${server} (${errorMessage(error)}): check DATABASE_URL.`);
    });
    return await work(client);
  } finally {
    await client.end();
  }
}
