import { expect, it } from 'vitest';
import { deadCodeOf } from './dead-code';

const SOURCE = `function price(total) {
  const fee = 4;
  if (total > 50) {
    log(total);
  }
  return total + fee;
  function log() {}
}
`;

function deadCode(before, after) {
  const start = SOURCE.indexOf(before);
  const edit = { file: 'a.js', start, end: start + before.length, text: after };
  return deadCodeOf([edit], async () => SOURCE);
}

it.each([
  ['empties a block', 'log(total);', ''],
  ['drops a declaration that is in use', 'const fee = 4;', ''],
  ['cuts code off', 'const fee = 4;', 'const fee = 4;\n  return fee;'],
])('calls an edit unfinished that %s', async (_, before, after) => {
  expect((await deadCode(before, after)).unfinished).toBe(true);
});

it('accepts an early return under a condition, and names what is left unused', async () => {
  expect(await deadCode('log(total);', 'return total;')).toEqual({ unfinished: false, unused: ['log'] });
});
