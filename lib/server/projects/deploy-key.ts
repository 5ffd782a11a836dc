import { randomBytes } from 'node:crypto';
import { getKeys } from 'micro-key-producer/ssh.js';

/** An Ed25519 key pair in OpenSSH's own formats, which Node.js cannot export. */
export function makeDeployKey(comment: string): { publicKey: string; privateKey: string } {
  const { publicKey, privateKey } = getKeys(randomBytes(32), comment);
  return { publicKey, privateKey };
}
