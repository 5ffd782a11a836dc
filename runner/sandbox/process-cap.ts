/**
 * The kernel's own bounds on a command's processes, which hold between two polls by the runner. They lie a little above
 * the cap, so that a command that was refused a process is found over the cap and is told so.
 */
import { release, tmpdir } from 'node:os';
import { probe } from './probe';

const HEADROOM = 16;
/** Once process ids wrap around, the kernel gives out none below this. */
const RESERVED_PIDS = 300;
const MAX_PIDS = 2 ** 22;

const isLinuxFrom = (version: string) =>
  process.platform === 'linux' && release().localeCompare(version, 'en', { numeric: true }) >= 0;

/** For the start script. Before Linux 5.14 the limit would count the user's processes outside the sandbox too. */
export function limitProcesses(cap: number): string[] {
  const limit = cap + HEADROOM;
  // Dash has another letter for it.
  return isLinuxFrom('5.14') ? [`ulimit -u ${limit} 2>/dev/null || ulimit -p ${limit} 2>/dev/null`] : [];
}

/** That limit does not bind root, so root's commands get a process namespace with only so many ids. */
export function withFewPids(cap: number, argv: string[]): string[] {
  const limit = Math.min(cap + HEADROOM + RESERVED_PIDS, MAX_PIDS);
  const script = `echo ${limit} > /proc/sys/kernel/pid_max && exec "$@"`;
  const unshare = ['unshare', '--map-root-user', '--pid', '--kill-child', '--mount-proc'];
  return [...unshare, '/bin/sh', '-c', script, 'few-pids', ...argv];
}

/** Before Linux 6.14 that setting is the whole host's. So it is first tried as nobody, who could not change the host's. */
export async function needsFewPids(): Promise<boolean> {
  if (process.getuid?.() !== 0 || !isLinuxFrom('6.14')) return false;
  const asNobody = ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'];
  return (await probe([...asNobody, ...withFewPids(MAX_PIDS, ['true'])], tmpdir())) === null;
}
