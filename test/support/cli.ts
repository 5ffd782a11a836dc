import { execa } from 'execa';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { inRoot } from '@/cli/bootstrap/paths.js';
import { temporaryFolder } from './repository';

/** The real command, as one person with a configuration and a cache of their own runs it in a folder. */
export function inquestIn(cwd, variables = {}) {
  const own = temporaryFolder();
  const env = {
    PATH: process.env.PATH,
    HOME: process.env.HOME,
    XDG_CONFIG_HOME: path.join(own, 'config'),
    XDG_CACHE_HOME: path.join(own, 'cache'),
    GIT_CONFIG_GLOBAL: '/dev/null',
    ...{ GIT_AUTHOR_NAME: 'Test Author', GIT_AUTHOR_EMAIL: 'author@example.com' },
    ...{ GIT_COMMITTER_NAME: 'Test Author', GIT_COMMITTER_EMAIL: 'author@example.com' },
    ...variables,
  };
  const run = (args, options = {}) =>
    execa(process.execPath, [inRoot('cli/inquest.js'), ...args], {
      ...{ cwd, input: '', reject: false, extendEnv: false },
      ...options,
      env: { ...env, ...options.env },
    });

  async function json(args, options = {}) {
    const { stdout, stderr, exitCode } = await run([...args, '--json'], options);
    if (!stdout) throw new Error(`It printed no result. ${stderr}`);
    return { ...JSON.parse(stdout), exit: exitCode };
  }
  return Object.assign(run, { json, own, read: (file) => readFileSync(path.join(cwd, file), 'utf8') });
}

/** As PowerShell saves a text. */
export const savedOnWindows = (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');

/** What a forger does: changes a bundle, and works its digest out anew from the documented recipe. */
export function forged(text, change) {
  const { digest: _, ...bundle } = JSON.parse(text);
  change(bundle);
  const sorted = (value) =>
    Array.isArray(value)
      ? value.map(sorted)
      : value && typeof value === 'object'
        ? Object.fromEntries(
            Object.keys(value)
              .sort()
              .map((key) => [key, sorted(value[key])]),
          )
        : value;
  const digest = createHash('sha256')
    .update(JSON.stringify(sorted(bundle)))
    .digest('hex');
  return JSON.stringify({ ...bundle, digest: `sha256:${digest}` });
}
