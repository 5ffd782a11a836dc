import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { decodeText } from './decode-text';
import { storableText } from './storable-text';

const TEXT = 'café – “5 €”';
const utf16 = (text) => Buffer.from(text, 'utf16le');

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16', utf16(TEXT)],
  ['UTF-16 with a mark', utf16(`\uFEFF${TEXT}`)],
  ['big-endian UTF-16', utf16(`\uFEFF${TEXT}`).swap16()],
  ['Windows-1252', Buffer.from('caf\xe9 \x96 \x935 \x80\x94', 'latin1')],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

it.each(['utf16le', 'utf16be'])('reads %s that has few letters and no mark', (encoding) => {
  const log = '2024-03-05T10:00:00Z 1..2 › 200\n';
  expect(decodeText(iconv.encode(log, encoding))).toBe(log);
});

it.each(['utf8', 'windows1252'])('reads %s whose first accent comes late', (encoding) => {
  const text = `${'plain words\n'.repeat(30_000)}${TEXT}`;
  expect(decodeText(iconv.encode(text, encoding)).slice(-TEXT.length)).toBe(TEXT);
});

it('gives back any text that was saved as UTF-8, whatever it claims to be', () => {
  const piece = fc.constantFrom('a', ' ', 'é', '›', '日', '🙂', '\x1b[0m', '+AGE-', 'BM', '# coding: latin-1\n');
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => decodeText(Buffer.from(text)) === text),
    { seed: 1, numRuns: 500 },
  );
});

it('keeps UTF-8 that ends in a stray byte', () => {
  expect(decodeText(Buffer.concat([Buffer.from(TEXT), Buffer.of(0xe9)]))).toBe(`${TEXT}\uFFFD`);
});

const LOG = '2024-03-05T10:00:00Z ✔ adds a total › with tax (3 ms)\n'.repeat(40);

it('keeps UTF-8 that is cut off inside a character', () => {
  expect(decodeText(Buffer.from(`${LOG}€`).subarray(0, -1))).toBe(`${LOG}\uFFFD`);
});

it.each(['utf16le', 'utf16be'])('reads Japanese in %s with no mark', (encoding) => {
  const text = '合計が正しくない。クーポンを使うと壊れる\n'.repeat(20);
  expect(decodeText(iconv.encode(text, encoding))).toBe(text);
});

it('replaces what Postgres cannot store', () => {
  expect(storableText('a\0b\ud800c😀')).toBe('a\uFFFDb\uFFFDc😀');
});
