/** What `kit/locate/conformance.test.ts` checks this capability on. */
export const file = 'src/price.js';

export const source = `import { rate } from './rates.js';
const LIMIT = 50;
export function price(total) {
  // Refunds have their own path.
  if (total > LIMIT) {
    throw new Error('Too much');
  }
  return total * rate;
}
function hidden() {}
`;

export const otherFiles = {
  'package.json': '{ "name": "shop", "main": "src/price.js" }',
  'src/rates.js': 'export const rate = 2;\n',
};

export const lines = { import: 1, constant: 2, comment: 4, raises: 6, returns: 8 };
export const imported = 'src/rates.js';

/** What the tracer leaves in its folder when the line `returns` has run twice. */
export const traceFiles = {
  '1.v8': JSON.stringify({
    test: null,
    executed: [{ file, hash: 'a1', blocks: [[source.indexOf('return'), source.indexOf('rate;') + 'rate'.length, 2]] }],
  }),
  'a1.source': source,
};
