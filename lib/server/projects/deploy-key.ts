/** An Ed25519 key pair in OpenSSH's own formats (PROTOCOL.key), which Node.js cannot export. */
import { generateKeyPairSync, randomBytes } from 'node:crypto';

const TYPE = 'ssh-ed25519';
const BLOCK = 8;

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** Each field, with its length before it. */
const fields = (...values: (string | Buffer)[]) =>
  Buffer.concat(values.flatMap((value) => [uint32(Buffer.byteLength(value)), Buffer.from(value)]));

export function makeDeployKey(comment: string): { publicKey: string; privateKey: string } {
  const { x = '', d = '' } = generateKeyPairSync('ed25519').privateKey.export({ format: 'jwk' });
  const [point, seed] = [Buffer.from(x, 'base64url'), Buffer.from(d, 'base64url')];
  const publicPart = fields(TYPE, point);
  const check = randomBytes(4);
  const secret = Buffer.concat([check, check, fields(TYPE, point, Buffer.concat([seed, point]), comment)]);
  const padding = Buffer.from([1, 2, 3, 4, 5, 6, 7].slice(0, (BLOCK - (secret.length % BLOCK)) % BLOCK));
  const file = Buffer.concat([
    Buffer.from('openssh-key-v1\0'),
    // No cipher, no key derivation, no options for one; then the number of keys.
    fields('none', 'none', ''),
    uint32(1),
    fields(publicPart, Buffer.concat([secret, padding])),
  ]);
  const lines = file.toString('base64').match(/.{1,70}/g) ?? [];
  const armour = (edge: string) => `-----${edge} OPENSSH PRIVATE KEY-----`;
  return {
    publicKey: `${TYPE} ${publicPart.toString('base64')} ${comment}`,
    privateKey: [armour('BEGIN'), ...lines, armour('END'), ''].join('\n'),
  };
}
