/** How the host reaches its package registries: all that a set-up gets of the runner's own settings. */
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { DEPENDENCY_RULES } from '../project-support';

const PROXIES_AND_CERTIFICATES = /(?:https?|all|no)_proxy|SSL_CERT_(?:FILE|DIR)|CURL_CA_BUNDLE|GIT_SSL_CAINFO/;

function isRegistryVariable(name: string): boolean {
  const patterns = [PROXIES_AND_CERTIFICATES, ...DEPENDENCY_RULES.flatMap((rules) => rules.registryVariables ?? [])];
  return patterns.some(({ source }) => new RegExp(`^(?:${source})$`, 'i').test(name));
}

export interface RegistrySettings {
  env: Record<string, string>;
  /** For the home folder of the set-up. Those that are not `lasting` are removed after it. */
  files: { path: string; lasting: boolean; content: string }[];
  /** Certificates and local package folders that the settings name. */
  paths: string[];
}

export async function readRegistrySettings(hostEnv: NodeJS.ProcessEnv = process.env): Promise<RegistrySettings> {
  const variables = Object.entries(hostEnv).filter((entry): entry is [string, string] => isRegistryVariable(entry[0]));
  const files: RegistrySettings['files'] = [];
  for (const { path, lasting, filter } of DEPENDENCY_RULES.flatMap((rules) => rules.registryFiles ?? [])) {
    const text = await readFile(join(hostEnv.HOME ?? homedir(), path), 'utf8').catch(() => null);
    if (text !== null) files.push({ path, lasting, content: filter(text) });
  }
  const values = [...variables.map(([, value]) => value), ...files.map(({ content }) => content)];
  const paths = values.flatMap((value) => [...value.matchAll(/(?:^|[=\s"']|file:\/\/)(\/[^/\s"'>]+\/[^\s"']+)/g)]);
  return { env: Object.fromEntries(variables), files, paths: paths.map(([, path = '']) => path) };
}
