import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createRedactor } from './create-redactor';

const key = (edge) => `-----${edge} RSA PRIVATE KEY-----`;
const PRIVATE_KEY = `${key('BEGIN')}\nMIIEow\nIBAAKC\n${key('END')}`;
const TOKEN = `ghp_${'a1B2'.repeat(9)}`;

function streamed(redactor, chunks) {
  const stream = redactor.stream();
  return chunks.map((chunk) => stream.write(chunk)).join('') + stream.end();
}

describe('a redactor', () => {
  it.each([
    ['a secret', 'the key is p@ss w"rd!', 'the key is [redacted]!'],
    ['a secret in a URL', 'GET /?key=p%40ss%20w%22rd', 'GET /?key=[redacted]'],
    ['a secret in JSON', '{"key":"p@ss w\\"rd"}', '{"key":"[redacted]"}'],
    ['a secret in base64', btoa('p@ss w"rd'), '[redacted]'],
    ['a well-known token', `token=${TOKEN};`, 'token=[redacted];'],
    ['the password of a URL', 'postgres://app:hun@ter2@db:5432/shop', 'postgres://app:[redacted]@db:5432/shop'],
    ['an authorization header', 'Authorization: Bearer abcdef123456', 'Authorization: Bearer [redacted]'],
    ['a private key', `before\n${PRIVATE_KEY}\nafter`, 'before\n[redacted]\nafter'],
  ])('hides %s', (_, text, expected) => {
    expect(createRedactor(['p@ss w"rd']).redact(text)).toBe(expected);
  });

  it('leaves ordinary output and trivial values alone', () => {
    const text = 'GET http://localhost:3000/@scope/name 200\nat file:///repo/a.js:1:2 task-list 1 on';
    expect(createRedactor(['', '1', 'on']).redact(text)).toBe(text);
  });

  it('shows no part of secrets that overlap', () => {
    expect(createRedactor(['abcdef', 'defghi']).redact('-abcdefghi-')).toBe('-[redacted]-');
  });

  it('lets each finished line through at once', () => {
    expect(createRedactor(['hunter2']).stream().write('one\ntwo hunt')).toBe('one\n');
  });

  it('holds a secret together in a line that never ends', () => {
    const filler = 'x'.repeat(20_000);
    const chunks = [`${filler}hun`, `ter2${'y'.repeat(8190)}`, filler];
    expect(streamed(createRedactor(['hunter2']), chunks)).toBe(chunks.join('').replace('hunter2', '[redacted]'));
  });

  it('gives the same text wherever the chunks are cut', () => {
    const redactor = createRedactor(['hunter2', 'line one\nline two']);
    const pieces = ['hunter2', 'hunt', 'line one\n', 'line two', '\n', ' ', 'é', TOKEN, PRIVATE_KEY, 'a://u:pw@h'];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(texts, fc.integer({ min: 1, max: 40 }), (text, size) => {
        const result = streamed(redactor, text.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? []);
        expect(result).toBe(redactor.redact(text));
        expect(result).not.toMatch(/hunter2|line one\nline two|MIIEow/);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
