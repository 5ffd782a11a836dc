import { expect, it } from 'vitest';
import { jointLookup } from './joint-lookup';

it('looks up the keys of one scope in one query', async () => {
  const queries = [];
  const find = jointLookup('name', async (keys, scope) => {
    queries.push([scope, ...new Set(keys.in)]);
    return [{ name: 'a', scope }];
  });
  expect(await Promise.all([find('a', 'one'), find('b', 'one'), find('a', 'two')])).toEqual([
    { name: 'a', scope: 'one' },
    undefined,
    { name: 'a', scope: 'two' },
  ]);
  expect(queries).toEqual([
    ['one', 'a', 'b'],
    ['two', 'a'],
  ]);
});
