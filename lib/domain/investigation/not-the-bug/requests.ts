/** A client that is told to be silent fails just as a wrong answer does, so its own exit codes are watched. */
import { NO_CONNECTION } from './tool-errors';

/** The exit codes by which each says that it found no host, or nothing listening there. */
const UNANSWERED: Record<string, string[]> = { curl: ['5', '6', '7'], wget: ['4'] };

/** Names the file in which the stand-ins note each call. */
export const REQUEST_LOG = 'INQUEST_REQUEST_LOG';

/** Stand-ins, by name, for the clients that a script uses. They belong in a folder of their own on the PATH. */
export function requestWatchers(script: string): Record<string, string> {
  const used = Object.keys(UNANSWERED).filter((client) => new RegExp(`(?:^|[\\s(;|&\`])${client} `).test(script));
  const watcher = (client: string) => `#!/bin/sh
PATH=$(printf '%s' "$PATH" | tr : '\\n' | grep -vxF "\${0%/*}" | paste -sd : -)
${client} "$@"
status=$?
echo "${client} $status" >>"$${REQUEST_LOG}"
exit $status
`;
  return Object.fromEntries(used.map((client) => [client, watcher(client)]));
}

export interface Requests {
  log: string;
  script: string;
  reportText: string;
  /** Whether the project's app was started beside the script. */
  hasApp: boolean;
}

/** That a server does not come up may be the bug, but only if one was started and the report says so. */
export function unansweredProblem({ log, script, reportText, hasApp }: Requests): string | null {
  const calls = log.split('\n').flatMap((line) => (line ? [line.split(' ')] : []));
  const [client] = calls[0] ?? [];
  if (!client || !calls.every(([name = '', status = '']) => UNANSWERED[name]?.includes(status))) return null;
  const startsServer = hasApp || /[^&]&(?:\s|$)/.test(script);
  if (startsServer && NO_CONNECTION.test(reportText)) return null;
  const cure = startsServer ? 'Check the address.' : "Start the app in the script, or in the project's settings.";
  return `Nothing answered: ${client} could not connect to any server. ${cure}`;
}
