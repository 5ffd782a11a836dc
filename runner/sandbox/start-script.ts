import { readFileSync } from 'node:fs';
import type { Service } from '@/lib/contracts/project-config';
import type { Caps } from '@/lib/domain/runners/caps';
import { unusedMappingsMb } from './memory-cap';
import { limitProcesses } from './process-cap';
import { quote } from './shell';
import { REPORT_USE } from './watch-caps';

export interface Start {
  command: string;
  cwd: string;
  env: Record<string, string>;
  caps: Caps & { unusedMbPerThread?: number };
  confined: boolean;
  /** Started in order, each once the one before is ready. */
  services: Service[];
  servicesCwd: string;
}

const AWAIT_ADDRESS = new URL('./await-address.cjs', import.meta.url);

/** The program is passed as text, since the runner's own files are not in the sandbox. */
function awaitReady(ready: string): string {
  const address = ready.trim();
  return /^(?:https?|tcp):\/\/\S+$/.test(address)
    ? `NODE_OPTIONS= ${quote(process.execPath)} -e ${quote(readFileSync(AWAIT_ADDRESS, 'utf8'))} ${quote(address)} >&4 2>&1`
    : `until said=$(/bin/sh -c ${quote(ready)} 2>&1); do [ "$said" = "$last" ] || printf '%s\\n' "$said" >&4; last=$said; sleep 0.05; done`;
}

/**
 * A service that exits with 0 may have put itself in the background, so only its failure is reported.
 * It inherits a pipe as descriptor 5, so the `cat` at the other end lives for as long as any of its processes.
 */
const startService = ({ command, ready }: Service, index: number) => [
  `echo starting ${index} >&3`,
  `{ /bin/sh -c ${quote(command)} 3>&- 4>&- || echo exited ${index} $? >&3; } 5>&1 >&4 2>&1 | { trap '' TERM; exec cat; } &`,
  'watchers="$watchers $!"',
  `{ ${awaitReady(ready)}; } 3>&- || { echo exited ${index} $? >&3; exit 1; }`,
];

/** A second in which to write out coverage or free shared memory, before everything is killed. */
const STOP_SERVICES = [
  'echo stopping >&3',
  'exec >/dev/null 2>&1',
  "trap '' TERM",
  'kill -s TERM 0',
  '{ sleep 1; kill -s KILL $watchers; } &',
  'wait $watchers',
];

/**
 * The script that is the first thing to run inside the sandbox. It tells the runner how far it is on descriptor 3, and
 * sends the services' output to descriptor 4. The environment is set here, and not by arguments, which `ps` shows.
 */
export function startScript({ command, cwd, env, caps, confined, services, servicesCwd }: Start): string {
  return [
    // Descriptor 3 closes when the runner dies, however it dies.
    "{ trap '' TERM; read -r _ <&3; kill -s KILL 0; } >/dev/null 2>&1 4>&- &",
    // The data limit, since Node and the JVM reserve far more address space than they use.
    `ulimit -c 0; ulimit -d ${(caps.memoryMb + unusedMappingsMb(caps.unusedMbPerThread)) * 1024} 2>/dev/null`,
    ...(confined ? limitProcesses(caps.processes) : []),
    ...Object.entries(env).map(([name, value]) => `export ${quote(`${name}=${value}`)}`),
    ...(services.length > 0 ? [`cd ${quote(servicesCwd)}`, ...services.flatMap(startService)] : []),
    'echo ready >&3',
    `cd ${quote(cwd)} || exit 127`,
    `/bin/sh -c ${quote(command)} 3>&- 4>&-`,
    'status=$?',
    'times >&3',
    ...(confined ? REPORT_USE : []),
    ...(services.length > 0 ? STOP_SERVICES : []),
    'exit $status',
  ].join('\n');
}
