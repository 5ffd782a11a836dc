import { subscribe } from 'node:diagnostics_channel';
import { setMaxListeners } from 'node:events';
import { Server } from 'node:http';
import { Socket } from 'node:net';
import { singleton } from './singleton';

const SWEEP_MS = 50;

/** Gives the function that closes every connection with no request in hand. */
function watchConnections(): () => void {
  const [servers, sockets] = [new Set<Server>(), new Set<Socket>()];
  subscribe('http.server.response.finish', (message) => {
    const server = typeof message === 'object' && message !== null && 'server' in message && message.server;
    if (server instanceof Server) servers.add(server);
  });
  subscribe('net.server.socket', (message) => {
    const socket = typeof message === 'object' && message !== null && 'socket' in message && message.socket;
    if (socket instanceof Socket) sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  return () => {
    for (const server of servers) server.closeIdleConnections();
    // Node.js counts as busy one that has sent nothing yet, such as a browser opens ahead of need.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  };
}

/**
 * Aborts when this copy is told to stop. Next.js then takes no new connection and waits for the open ones, so whatever
 * would keep one open, such as a live stream or a runner's wait, must end on this.
 */
export const shuttingDown = singleton('shutdown', () => {
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const closeIdle = watchConnections();
  function begin(): void {
    stop.abort();
    // Node.js closes only the connections that are idle at the signal, and would keep the others alive after their reply.
    setInterval(closeIdle, SWEEP_MS).unref();
  }
  for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, begin);
  return stop.signal;
});

/** Calls `listener` at shutdown, unless the returned function is called first. */
export function onShutdown(listener: () => void): () => void {
  const signal = shuttingDown();
  if (signal.aborted) queueMicrotask(listener);
  signal.addEventListener('abort', listener);
  return () => signal.removeEventListener('abort', listener);
}
