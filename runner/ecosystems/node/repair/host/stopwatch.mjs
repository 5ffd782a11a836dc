import fs from 'node:fs';

/** Gives a function that says how many milliseconds this process has computed since. */
export function processorStopwatch() {
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
}

/** A busy machine slows other processes, files and sockets too, so a wait for them counts for less. */
const OUTSIDE = { resources: /Process|Req|Socket/, share: 1 / 20 };

/** Adds up how long the event loop has waited, when `tick` is called by an interval of that length. */
export function waitingStopwatch() {
  let { idle } = performance.eventLoopUtilization();
  return {
    ms: 0,
    /** @param {number} tickMs */
    tick(tickMs) {
      const before = idle;
      ({ idle } = performance.eventLoopUtilization());
      const outside = process.getActiveResourcesInfo().some((name) => OUTSIDE.resources.test(name));
      return (this.ms += Math.min(tickMs, idle - before) * (outside ? OUTSIDE.share : 1));
    },
  };
}

/** How many milliseconds the ended children of this process have computed. Only Linux says, in hundredths of a second. */
export function childrenMs() {
  try {
    const [user, system] = fs.readFileSync('/proc/self/stat', 'utf8').replace(/.*\) /, '').split(' ').slice(13, 15);
    return 10 * (Number(user) + Number(system));
  } catch {
    return 0;
  }
}
