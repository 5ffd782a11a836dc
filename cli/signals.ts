// Ctrl-C under npm arrives twice, from the terminal and from npm. Two signals this close are one request.
const ECHO_MS = 250;
const PARENT_POLL_MS = 250;
const PARENT_AT_START = process.ppid;

/** Whoever kills `npm start` means Inquest too, but npm cannot pass a SIGKILL on. */
function onNpmKilled(listener: () => void): void {
  if (!process.env.npm_lifecycle_script?.includes('cli/inquest.js')) return;
  const timer = setInterval(() => {
    if (process.ppid === PARENT_AT_START) return;
    clearInterval(timer);
    listener();
  }, PARENT_POLL_MS).unref();
}

/** Calls `listener` for each request to stop, with how many there have been. */
export function onStopRequest(listener: (count: number) => void): void {
  let count = 0;
  let lastAt = -Infinity;
  function request(): void {
    if (performance.now() - lastAt < ECHO_MS) return;
    lastAt = performance.now();
    listener(++count);
  }
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, request);
  onNpmKilled(request);
  // The terminal or pipe may be gone by now, and that must not cut the shutdown short.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
}
