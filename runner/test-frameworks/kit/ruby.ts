/** What the frameworks that run in Ruby share. Neither writes JUnit XML without a gem that few projects have. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { joinSet } from '@/runner/ecosystems/kit/tracing/join-set';
import type { Listener } from '../test-framework';

const SHARED = new URL('./inquest_listening.rb', import.meta.url);

export const rubyListener = (program: URL, extension: string): Listener => ({
  extension,
  install: {
    wantedBy: /\.rb$/,
    files: () =>
      Object.fromEntries([SHARED, program].map((url) => [posix.basename(url.pathname), readFileSync(url, 'utf8')])),
    // RUBYOPT cannot hold a path with a space.
    env: (folder, env) => ({
      RUBYLIB: joinSet(':', env.RUBYLIB, folder),
      RUBYOPT: joinSet(' ', env.RUBYOPT, `-r${posix.basename(program.pathname, '.rb')}`),
    }),
  },
});
