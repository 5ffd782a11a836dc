import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { Suspect } from '@/lib/contracts/evidence';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { locateFault } from './locate-fault';
import { withTrialBudget } from './trial-budget';

const TYPESCRIPT = dirname(createRequire(import.meta.url).resolve('typescript'));
vi.stubEnv('INQUEST_SANDBOX_PATHS', TYPESCRIPT);

const node = (code) => `node - <<'JS'\nconst assert = require('node:assert');\n${code}\nJS\n`;

/** Mutants are off unless a test asks for them. */
async function locate({ files, settings, script, title = 'It is wrong', report = '', mutants = false, ...history }) {
  const repository = createRepository();
  repository.commit('Start', files);
  const reproducer = { script, reportText: `${title}\n${report}`, failures: 3, total: 3 };
  const request = { reproducer, title, ...history };
  const located = await withTestContext(
    repository.path,
    { settings: { setup: '', test: '', ...settings } },
    (context) =>
      withTrialBudget(context, { reproducer }, (budget) =>
        locateFault(context, { ...request, ...(mutants && { budget }) }),
      ),
  );
  const suspects = located.suspects.map((suspect) => Suspect.parse(suspect));
  const codeOf = ({ file, line, excerpt }) => `${file}: ${excerpt.code.split('\n')[line - excerpt.firstLine].trim()}`;
  return { ...located, places: suspects.map(codeOf), reasons: suspects[0]?.reasons.join('\n') };
}

const SHIPPING = `function weigh(items) {
  let grams = 0;
  for (const item of items) {
    grams += item.grams;
  }
  return grams;
}

function fee(grams) {
  if (grams > 1000) {
    return 9;
  }
  return 4;
}

module.exports = (items) => fee(weigh(items));
`;

describe('locating a fault', () => {
  it('finds by mutation a line that every test executes', async () => {
    const tests = `const { test } = require('node:test');
const assert = require('node:assert');
const shipping = require('../shipping');
test('light', () => assert.equal(shipping([{ grams: 999 }]), 4));
test('heavy', () => assert.equal(shipping([{ grams: 600 }, { grams: 600 }]), 9));
`;
    const { places, reasons, suspects, coveringTests } = await locate({
      files: { 'shipping.js': SHIPPING, 'test/shipping.test.js': tests },
      settings: { test: 'node --test' },
      script: node(`assert.strictEqual(require('./shipping')([{ grams: 1000 }]), 9);`),
      mutants: true,
    });
    expect(places[0]).toBe('shipping.js: if (grams > 1000) {');
    expect(reasons).toContain('“grams >= 1000” makes the reproducer pass, and breaks none of 2 tests tried');
    expect(coveringTests(suspects[0])).toEqual(['test/shipping.test.js']);
    const lines = suspects.map(({ line }) => line).sort((a, b) => a - b);
    expect(lines.slice(1).every((line, index) => line - lines[index] > 3)).toBe(true);
  });

  it('does not suspect the helper in which a test fails', async () => {
    const { suspects } = await locate({
      files: {
        'shipping.js': SHIPPING,
        'src/testUtils.js': `exports.same = (a, b) => {\n  if (a !== b) throw new Error(\`got \${a}\`);\n};\n`,
        'test/shipping.test.js': `require('../src/testUtils').same(require('../shipping')([{ grams: 1000 }]), 9);\n`,
      },
      script: 'node test/shipping.test.js',
      mutants: true,
    });
    expect(new Set(suspects.map(({ file }) => file))).toEqual(new Set(['shipping.js']));
  });

  it('names the TypeScript source of a crash in its build', async () => {
    const source = `interface User {
  name: string;
  address?: { city: string };
}

export function greeting(user: User): string {
  return 'Hello ' + user.name;
}

export function label(user: User): string {
  const first = greeting(user);
  return first + user.address!.city;
}
`;
    const { places, reasons } = await locate({
      files: { 'src/label.ts': source },
      settings: {
        build: `node ${TYPESCRIPT}/tsc.js src/label.ts --noCheck --module commonjs --sourceMap --outDir dist`,
      },
      script: `node -e "require('./dist/label').label({ name: 'Test' })"`,
    });
    expect(places[0]).toBe('src/label.ts: return first + user.address!.city;');
    expect(reasons).toContain('The error is thrown here.');
  });

  it('finds the Python branch that no passing test takes', async () => {
    const source = `def days_in(month, year):
    if month in (4, 6, 9, 11):
        return 30
    if month != 2:
        return 31
    if year % 4 != 0:
        return 28
    if year % 100 != 0:
        return 29
    return 29
`;
    const tests = `import unittest
from months import days_in
class Days(unittest.TestCase):
    def test_april(self): self.assertEqual(days_in(4, 2023), 30)
    def test_common(self): self.assertEqual(days_in(2, 2023), 28)
    def test_leap(self): self.assertEqual(days_in(2, 2024), 29)
`;
    const { suspects, reasons } = await locate({
      files: { 'months.py': source, 'test_months.py': tests },
      settings: { test: 'python3 -m unittest' },
      script: `python3 -c "from months import days_in; assert days_in(2, 1900) == 28"`,
    });
    expect([8, 10]).toContain(suspects[0].line);
    expect(reasons).toContain('none of 3 passing tests does');
  });

  it('blames the condition rather than its raise, and compares with nearby inputs when there are no tests', async () => {
    const source = `def parse_port(text):
    port = int(text)
    if port >= 65535:
        raise ValueError("out of range")
    return port
`;
    const { places, reasons } = await locate({
      files: { 'ports.py': source },
      script: `python3 - <<'PY'\nfrom ports import parse_port\nassert parse_port("65535") == 65535\nPY\n`,
    });
    expect(places[0]).toBe('ports.py: if port >= 65535:');
    expect(reasons).toContain('This condition lets the run reach line 4');
  });

  it('suspects a constant as much as the code that uses it', async () => {
    const source = `const HOUR = 3600;\n\n\n\n\nconst DAY = 84600;\n\nexports.hours = (n) => n * HOUR;\n\n\n\n\nexports.days = (n) => n * DAY;\n`;
    const { places } = await locate({
      files: { 'time.js': source, 'time.test.js': "require('node:test')('hours', () => require('./time').hours(1));" },
      settings: { test: 'node --test' },
      script: `node -e "process.exit(require('./time').days(1) === 86400 ? 0 : 1)"`,
    });
    expect(places.slice(0, 2)).toContain('time.js: const DAY = 84600;');
  });

  it('reads the stack trace that the app prints', async () => {
    const server = `require('node:http').createServer((request, reply) => {
  try {
    reply.end(request.headers.cookie.trim());
  } catch (error) {
    console.error(error);
    reply.writeHead(500).end();
  }
}).listen(4173);`;
    const { places, reasons } = await locate({
      files: { 'server.js': server },
      settings: { app: { command: 'node server.js', ready: 'tcp://127.0.0.1:4173' } },
      script: `node -e "fetch('http://127.0.0.1:4173').then(({ ok }) => process.exit(ok ? 0 : 1))"`,
    });
    expect(places[0]).toBe('server.js: reply.end(request.headers.cookie.trim());');
    expect(reasons).toContain('The error is thrown here.');
  });

  it('suspects a data file that the culprit changed', async () => {
    const { places } = await locate({
      files: {
        'rates.json': '{\n  "tea": 7,\n  "wine": 91\n}\n',
        'tax.js': "module.exports = (item) => require('./rates.json')[item];\n",
      },
      script: `node -e "process.exit(require('./tax')('wine') === 19 ? 0 : 1)"`,
      culpritLines: [{ file: 'rates.json', line: 3 }],
    });
    expect(places[0]).toBe('rates.json: "wine": 91');
  });

  describe('in a language with no tracer', () => {
    const files = {
      'cart/cart.go': 'package cart\n\nfunc Last(items []Item) Item {\n\treturn items[len(items)]\n}\n',
      'cart/coupon.go': 'package cart\n\nfunc Apply(total int) int {\n\treturn total - couponDiscount*2\n}\n',
    };

    it('goes by the report’s frames', async () => {
      const report =
        'panic: index out of range\n\ngoroutine 1 [running]:\nshop/cart.Last({0x1})\n\tC:/build/cart/cart.go:4 +0x1d';
      expect((await locate({ files, script: 'exit 1', report })).places).toEqual([
        'cart/cart.go: return items[len(items)]',
      ]);
    });

    it('goes by its words', async () => {
      const { places } = await locate({ files, script: 'exit 1', title: 'Coupons are discounted twice' });
      expect(places).toEqual(['cart/coupon.go: return total - couponDiscount*2']);
    });

    it('goes by its link to a line, and passes over one to an unknown commit', async () => {
      const link = (version, line) => `https://forge.test/shop/blob/${version}/cart/coupon.go#L${line}`;
      const report = `${link('main', 4)} ${link('0123456789abcdef', 3)}`;
      const { places, reasons } = await locate({ files, script: 'exit 1', title: 'Apply is wrong', report });
      expect(places).toEqual(['cart/coupon.go: return total - couponDiscount*2']);
      expect(reasons).toContain('The issue links to this line.');
    });

    it('names nothing when nothing points anywhere', async () => {
      expect((await locate({ files, script: 'exit 1' })).places).toEqual([]);
    });
  });

  it('lists two builds of one module once', async () => {
    const body = 'function half(n) {\n  return n / 3;\n}\n';
    const { places } = await locate({
      files: { 'cjs/half.cjs': `${body}module.exports = half;\n`, 'esm/half.mjs': `export ${body}` },
      script: `node -e "import('./esm/half.mjs').then(({ half }) => process.exit(half(require('./cjs/half.cjs')(4)) === 1 ? 0 : 1))"`,
    });
    expect(places.filter((place) => place.endsWith('return n / 3;'))).toHaveLength(1);
  });
});
