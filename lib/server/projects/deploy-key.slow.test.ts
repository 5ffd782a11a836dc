import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '@/test/support/repository';
import { makeDeployKey } from './deploy-key';

it('makes a key pair that OpenSSH reads, whatever padding its comment needs', () => {
  const file = join(temporaryFolder(), 'key');
  for (let length = 1; length <= 8; length++) {
    const { publicKey, privateKey } = makeDeployKey('k'.repeat(length));
    writeFileSync(file, privateKey, { mode: 0o600 });
    expect(execFileSync('ssh-keygen', ['-y', '-f', file], { encoding: 'utf8' }).trim()).toBe(publicKey);
  }
});
