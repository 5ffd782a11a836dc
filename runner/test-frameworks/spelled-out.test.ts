import { expect, it } from 'vitest';
import { spelledOut } from './spelled-out';

const named = (runner, names, text) =>
  spelledOut(
    names.map((name) => ({ runner, name, file: null, status: 'failed' })),
    text,
  ).map(({ name }) => name);

it('takes a subtest, and neither its parent nor its namesake', () => {
  const names = ['TestSum', 'TestSum › big', 'TestSum › bigger', 'TestTax › big', 'TestSummary'];
  expect(named('go test', names, '--- FAIL: TestSum (0s)\n  --- FAIL: TestSum/big (0s)')).toEqual(['TestSum › big']);
  expect(named('go test', names, 'TestSum fails.')).toEqual(['TestSum']);
});

it('goes by as much of a module’s path as is given', () => {
  const names = ['cart › tests › adds', 'tax › tests › adds'];
  expect(named('cargo test', names, '`cart::tests::adds` fails')).toEqual(['cart › tests › adds']);
  expect(named('cargo test', names, 'tests::adds fails')).toEqual(names);
});

it('knows a method by its class', () => {
  const names = ['shop.CartTest › adds(int)[1]', 'shop.TaxTest › adds', 'shop.BigCartTest › adds'];
  for (const text of ['CartTest.adds', 'shop.CartTest#adds', 'adds(shop.CartTest)'])
    expect(named('Maven', names, text)).toEqual([names[0]]);
});
