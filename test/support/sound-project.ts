import { createRepository } from './repository';

/** A repository with no bug, and with a submodule that nobody has fetched. */
export function soundProject() {
  const repository = createRepository();
  repository.commit('Add up prices', {
    'package.json': '{ "scripts": { "test": "node --test" } }',
    '.gitmodules': '[submodule "rates"]\n\tpath = vendor/rates\n\turl = ../rates\n',
    Makefile: 'all:\n\t@true\n',
    'cart.js': `const fs = require('fs');
exports.total = (prices) => prices.reduce((sum, price) => sum + price, 0);
exports.load = (file) => fs.readFileSync(file, 'utf8');
exports.rates = () => exports.load(__dirname + '/vendor/rates/eur.json');
exports.crash = () => exports.totl();
`,
    'cart.py': 'def total(prices):\n    return sum(prices)\n\ndef crash():\n    return totl\n',
    'price.sh': 'echo 999\n',
    'test/cart.test.js': "require('node:test')('adds', () => {});\n",
    'tests/test_cart.py': 'def test_adds():\n    pass\n',
  });
  repository.git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},vendor/rates`);
  repository.git('commit', '--quiet', '--message', 'Take the rates from a submodule');
  repository.git('checkout', '--', 'vendor/rates');
  return repository;
}
