import { delimiter, join } from 'node:path';
import { SANDBOX_USER } from '../sandbox/types';
import type { Areas } from './layout';
import type { JobEnvironment } from './job-environment';
import { COMMAND_ENVIRONMENTS, environmentsOf, mergeEnv } from './project-support';

/** All that a command finds in its environment. Of the runner's own, only the toolchains' paths are in it. */
export function commandEnv(
  { config, detected, sandbox, secrets, toolchainPath, toolchains }: JobEnvironment,
  inside: Areas,
  request: { network: boolean; defaults?: Record<string, string>; env?: Record<string, string> },
): Record<string, string> {
  const workdir = join(inside.root, config.workdir);
  const projectBins = COMMAND_ENVIRONMENTS.flatMap(({ projectBin }) => projectBin ?? []);
  const homeBins = [...COMMAND_ENVIRONMENTS.flatMap(({ homeBin }) => homeBin ?? []), '.local/bin'];
  const path = [
    ...[request.env?.INQUEST_STAND_INS ?? []].flat(),
    ...[workdir, inside.root].flatMap((folder) => projectBins.map((bin) => `${folder}/${bin}`)),
    ...homeBins.map((bin) => `${inside.home}/${bin}`),
    ...toolchainPath,
  ];
  const env: Record<string, string> = {
    ...sandbox.toolchainEnv,
    ...toolchains.env,
    PATH: [...new Set(path), sandbox.toolchainEnv.PATH].join(delimiter),
    HOME: inside.home,
    USER: SANDBOX_USER.name,
    LANG: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8',
    TZ: 'UTC',
    ...mergeEnv(COMMAND_ENVIRONMENTS.map((own) => own.env?.(inside.home))),
    ...(!request.network && mergeEnv(COMMAND_ENVIRONMENTS.map(({ offlineEnv }) => offlineEnv))),
    ...request.defaults,
    ...config.env,
    ...secrets,
    ...request.env,
  };
  return mergeEnv([env, ...environmentsOf(detected.languages).map(({ ownCodeEnv }) => ownCodeEnv?.(env, workdir))]);
}
