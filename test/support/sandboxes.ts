import { chmodSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { it } from 'vitest';
import { SANDBOXES } from '@/lib/domain/vocabulary';
import { detectSandbox } from '@/runner/workspace/detect-sandbox';
import type { Sandbox } from '@/runner/sandbox/types';

/** The kinds that work on this host, best first. Where CI demands a real one and there is none, it adds a test that fails. */
export async function offeredSandboxes(): Promise<Sandbox[]> {
  const problems: string[] = [];
  const offered: Sandbox[] = [];
  for (const kind of SANDBOXES) {
    await detectSandbox({ ...process.env, INQUEST_SANDBOX: kind }).then(
      (sandbox) => offered.push(sandbox),
      (error: Error) => problems.push(error.message),
    );
  }
  if (process.env.INQUEST_TEST_REQUIRE_SANDBOX && offered.every(({ kind }) => kind === 'none')) {
    it('has a sandbox in which to test isolation', () => {
      throw new Error(problems.join('\n'));
    });
  }
  return offered;
}

/** A PATH on which the sandboxes' programs fail as they do on a host that forbids user namespaces. */
export function pathWithoutSandbox(folder: string): string {
  for (const name of ['bwrap', 'unshare']) {
    writeFileSync(join(folder, name), `#!/bin/sh\necho "${name}: Operation not permitted" >&2\nexit 1\n`);
    chmodSync(join(folder, name), 0o755);
  }
  return [folder, process.env.PATH].join(delimiter);
}
