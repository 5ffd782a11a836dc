/** What `kit/experiments/conformance.test.ts` checks this capability on. */
export const file = 'cart.js';

export const source = `function total(cart) {
  if (cart.closed) return 0;
  setTimeout(save, 50);
  return cart.sum + 1;
}
test('adds', () => total({}));
`;

export const condition = 'cart.closed';
export const memberError = 'TypeError: cart.sum is not a function';
export const reads = { timeZone: 'day.getHours()', locale: 'a.localeCompare(b)', variable: 'process.env.SHOP_MODE' };

export const manifests = [
  ['package.json', '\uFEFF{"version": "9.0.0", "devDependencies": {"@a/b": "^1.2.0"}}', { '@a/b': '^1.2.0' }],
  ['package.json', '{"dependencies": <<<<<<<', {}],
  [
    'package-lock.json',
    '{"packages": {"": {"version": "9"}, "node_modules/ms": {"version": "2.1.3"}}}',
    { ms: '2.1.3' },
  ],
  ['yarn.lock', '"@a/b@^1.0.0":\r\n  version "1.2.0"\r\n', { '@a/b': '1.2.0' }],
  ['pnpm-lock.yaml', "packages:\n  '@a/b@1.2.0':\n    resolution: {}\n", { '@a/b': '1.2.0' }],
];
