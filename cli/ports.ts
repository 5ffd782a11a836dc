import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

/** Listens and lets go again. Rejects as `listen` does; port 0 asks the system for a free one. */
export async function probePort(port: number, host: string): Promise<number> {
  const server = createServer((socket) => socket.destroy()).listen(port, host);
  await once(server, 'listening');
  const address = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return address.port;
}

export const freePort = () => probePort(0, '127.0.0.1');
