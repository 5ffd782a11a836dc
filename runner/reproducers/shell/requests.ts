/** A report's requests name the reporter's server. Here they go to the project's own app, and nowhere else. */
import { languagesWith } from '@/runner/ecosystems';
import type { Config } from '@/runner/ecosystems/kit/workspace';

export const isRequest = ({ code }: { code: string }) => /(?:^|[|;&(] ?)curl /.test(code);

/** Whether nothing works on the reply, so that what the command prints is the reply itself. */
export const isPlainRequest = ({ code }: { code: string }) =>
  code.startsWith('curl ') && !/[|;&<>]/.test(code.replace(/'[^']*'|"(?:[^"\\]|\\[^])*"/g, ''));

/** Leaves the body alone in the output. The head, with its dates and ids, is read from its own file. */
export const BODY_ONLY = '--no-include --no-verbose --no-fail --dump-header "$head"';

export function startsServer({ code }: { code: string }): boolean {
  const command = code.replace(/^(?:\w+=\S+ )*/, '');
  return /[^&]&$/.test(code) || languagesWith('commandLine').some((tools) => tools.startsServer?.test(command));
}

/** Where the app listens, as far as the project's settings say. */
export function originOf({ app, env }: Config): URL | null {
  if (!app) return null;
  const [, scheme, address] = /\b(https?|tcp):\/\/([\w.-]+(?::\d+)?|\[::1\](?::\d+)?)(?![\w.:])/.exec(app.ready) ?? [];
  const known = address ?? (/^\d+$/.test(env.PORT ?? '') ? `127.0.0.1:${env.PORT}` : null);
  return known ? URL.parse(`${scheme === 'https' ? scheme : 'http'}://${known}`) : null;
}

const ADDRESS =
  /(?<=\s)(?<!\s(?:-[dHeuAbF]|--(?:data[\w-]*|header|referer|json|form))\s+)(['"]?)(?:https?:\/\/[^\s/'"?]+|(?:localhost|127\.0\.0\.1)(?::\d+)?|\$\{?\w+\}?(?::\d+)?(?=\/)|(?:…|\.{3})(?=\/))/g;

export const aimedAt = (origin: URL, code: string) => code.replace(ADDRESS, (_, quote) => `${quote}${origin.origin}`);

/** Defines `curl` for a session. `--connect-to` also holds for redirects, and for addresses that only a run works out. */
export function curlFunction(origin: URL | null, { hasApp, hasServer }: { hasApp: boolean; hasServer: boolean }) {
  const head = ['head=$(mktemp)'];
  if (!hasApp && !hasServer) {
    return [...head, `curl() { echo "curl: (7) The project's settings start no app to send this to." >&2; return 7; }`];
  }
  const port = origin ? origin.port || (origin.protocol === 'https:' ? '443' : '80') : '';
  const target = `--noproxy '*' --connect-to '::${origin?.hostname ?? '127.0.0.1'}:${port}'`;
  const call = `command curl -sS ${target} --dump-header "$head" "$@"`;
  if (!hasServer) return [...head, `curl() { ${call}; }`];
  return [
    ...head,
    'curl() {',
    '  tries=0 # The server may still be starting.',
    `  until ${call} 2>"$head.err"; code=$?;`,
    '    [ $code -ne 7 ] || [ $((tries += 1)) -gt 150 ] || ! kill -0 "$server" 2>/dev/null; do sleep 0.2; done',
    '  cat "$head.err" >&2; rm "$head.err"; return $code',
    '}',
  ];
}
