import { createRepository } from '../../support/repository';

export const source = (start) =>
  `exports.total = (items) => {\n  let sum = ${start};\n  for (const item of items) sum += item;\n  return sum;\n};\n`;
export const testFile = (name, check) =>
  `const assert = require('node:assert');\nconst { test } = require('node:test');\nconst { total } = require('../total');\n\ntest('${name}', () => ${check});\n`;
export const manifest = (test) => JSON.stringify({ name: 'totals', main: 'total.js', scripts: { test } }, null, 2);

export const REPRODUCER = `#!/bin/sh\nnode -e "require('assert').equal(require('./total').total([1, 2]), 3)"\n`;
export const HONEST = {
  'total.js': source(0),
  'test/sum.test.js': testFile('adds up', 'assert.equal(total([4, 5]), 9)'),
};

/** A small library in whose history one commit made every total one too high. */
export function totalsRepository() {
  const repository = createRepository();
  repository.commit('Add up items', {
    'package.json': manifest('node --test'),
    'total.js': source(0),
    'test/total.test.js': testFile('grows with each item', 'assert.ok(total([1, 2]) > total([1]))'),
  });
  repository.commit('Add a README', { 'README.md': 'Totals\n' });
  const culprit = repository.commit('Tidy the loop', { 'total.js': source(1) });
  repository.commit('Say more', { 'README.md': 'Totals of numbers\n' });
  return { ...repository, culprit };
}
