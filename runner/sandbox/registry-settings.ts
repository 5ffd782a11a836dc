/** How the host reaches its package registries: all that a set-up gets of the runner's own settings. */
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';

const NPM_KEYS = '(?:@[^:=\\s]+:)?registry|(?:https?[-_])?proxy|noproxy|cafile|ca(?:\\[\\])?|strict[-_]ssl|nodedir';

const VARIABLES = new RegExp(
  `^(?:${[
    '(?:https?|all|no)_proxy',
    'SSL_CERT_(?:FILE|DIR)|NODE_EXTRA_CA_CERTS|(?:REQUESTS|CURL)_CA_BUNDLE|GIT_SSL_CAINFO|CARGO_HTTP_CAINFO',
    `npm_config_(?:${NPM_KEYS})|YARN_(?:NPM_)?REGISTRY(?:_SERVER)?|COREPACK_(?:NPM_REGISTRY|INTEGRITY_KEYS)`,
    'PIP_(?:(?:EXTRA_)?INDEX_URL|FIND_LINKS|NO_INDEX|RETRIES|TRUSTED_HOST|CERT|PROXY|DEFAULT_TIMEOUT)',
    'UV_(?:(?:EXTRA_)?INDEX_URL|DEFAULT_INDEX|NATIVE_TLS)',
    'GO(?:PROXY|SUMDB|NOSUMDB|PRIVATE)',
  ].join('|')})$`,
  'i',
);

const keepLines = (pattern: RegExp) => (text: string) =>
  text
    .split('\n')
    .filter((line) => pattern.test(line))
    .join('\n');

/**
 * Files of the home folder, each cut down to its addresses: install scripts are a project's code, and must not get
 * the tokens. Cargo and Maven file downloads under their mirror's name, so they need theirs offline too.
 */
const FILES: { path: string; lasting: boolean; filter(text: string): string }[] = [
  { path: '.npmrc', lasting: false, filter: keepLines(new RegExp(`^\\s*(?:${NPM_KEYS})\\s*=`)) },
  { path: '.config/pip/pip.conf', lasting: false, filter: (text) => text },
  { path: '.pip/pip.conf', lasting: false, filter: (text) => text },
  {
    path: '.cargo/config.toml',
    lasting: true,
    filter: keepLines(/^\s*(?:\[|(?:replace-with|registry|index|protocol|cainfo)\s*=)/),
  },
  {
    path: '.m2/settings.xml',
    lasting: true,
    filter: (text) =>
      `<settings>${/<mirrors>[^]*<\/mirrors>/.exec(text.replace(/<!--[^]*?-->/g, ''))?.[0] ?? ''}</settings>`,
  },
];

export interface RegistrySettings {
  env: Record<string, string>;
  /** For the home folder of the set-up. Those that are not `lasting` are removed after it. */
  files: { path: string; lasting: boolean; content: string }[];
  /** Certificates and local package folders that the settings name. */
  paths: string[];
}

export async function readRegistrySettings(hostEnv: NodeJS.ProcessEnv = process.env): Promise<RegistrySettings> {
  const variables = Object.entries(hostEnv).filter((entry): entry is [string, string] => VARIABLES.test(entry[0]));
  const files: RegistrySettings['files'] = [];
  for (const { path, lasting, filter } of FILES) {
    const text = await readFile(join(hostEnv.HOME ?? homedir(), path), 'utf8').catch(() => null);
    if (text !== null) files.push({ path, lasting, content: filter(text) });
  }
  const values = [...variables.map(([, value]) => value), ...files.map(({ content }) => content)];
  const paths = values.flatMap((value) => [...value.matchAll(/(?:^|[=\s"']|file:\/\/)(\/[^/\s"'>]+\/[^\s"']+)/g)]);
  return { env: Object.fromEntries(variables), files, paths: paths.map(([, path = '']) => path) };
}
