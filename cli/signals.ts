// Ctrl-C under npm arrives twice, from the terminal and from npm. Two signals this close are one request.
const ECHO_MS = 250;

/** Calls `listener` for each request to stop, with how many there have been. */
export function onStopRequest(listener: (count: number) => void): void {
  let count = 0;
  let lastAt = -Infinity;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      if (performance.now() - lastAt < ECHO_MS) return;
      lastAt = performance.now();
      listener(++count);
    });
  }
  // The terminal or pipe may be gone by now, and that must not cut the shutdown short.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
}
