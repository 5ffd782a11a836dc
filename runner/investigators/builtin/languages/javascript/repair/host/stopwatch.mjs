/** Gives a function that says how many milliseconds this process has computed since. */
export function processorStopwatch() {
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
}
