import { delimiter, join } from 'node:path';
import { SANDBOX_USER } from '../sandbox/types';
import type { Areas } from './layout';
import type { Site } from './site';

/** Makes package managers fail at once, where they would retry an unreachable registry for minutes. */
const OFFLINE = { npm_config_offline: 'true', PIP_RETRIES: '0', CARGO_NET_OFFLINE: 'true', GOPROXY: 'off' };

/** All that a command finds in its environment. Of the runner's own, only the toolchains' paths are in it. */
export function commandEnv(
  { config, detected, sandbox, secrets, toolchainPath }: Site,
  inside: Areas,
  request: { network: boolean; defaults?: Record<string, string>; env?: Record<string, string> },
): Record<string, string> {
  const workdir = join(inside.root, config.workdir);
  const projectPath = [workdir, inside.root].flatMap((folder) => [
    `${folder}/node_modules/.bin`,
    `${folder}/.venv/bin`,
  ]);
  const path = [...projectPath, `${inside.home}/.venv/bin`, `${inside.home}/.local/bin`, ...toolchainPath];
  const env: Record<string, string> = {
    ...sandbox.toolchainEnv,
    PATH: [...new Set(path), sandbox.toolchainEnv.PATH].join(delimiter),
    HOME: inside.home,
    USER: SANDBOX_USER.name,
    LANG: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8',
    TZ: 'UTC',
    // Python checks its bytecode by the second and the size, so it would miss a quick edit of one character.
    PYTHONDONTWRITEBYTECODE: '1',
    PYTHONUNBUFFERED: '1',
    PIP_DISABLE_PIP_VERSION_CHECK: '1',
    npm_config_prefix: `${inside.home}/.local`,
    npm_config_update_notifier: 'false',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    ...(!request.network && OFFLINE),
    ...request.defaults,
    ...config.env,
    ...secrets,
    ...request.env,
  };
  if (detected.languages.includes('Python')) {
    // Before any installed copy, so that what is imported is always this checkout's code.
    env.PYTHONPATH = [env.PYTHONPATH, `${workdir}/src`, workdir].filter(Boolean).join(delimiter);
  }
  return env;
}
