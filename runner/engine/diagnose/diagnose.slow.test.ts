import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { Diagnosis } from '@/lib/contracts/evidence';
import { hypothesisVerdict } from '@/lib/domain/investigation/hypothesis';
import { runReproducer } from '@/runner/engine/bug/run-reproducer';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { diagnose } from './diagnose';

// Inquest's own compiler stands in for a project's, which spares an install.
const TYPESCRIPT = dirname(createRequire(import.meta.url).resolve('typescript'));
vi.stubEnv('INQUEST_SANDBOX_PATHS', TYPESCRIPT);

const node = (code, prefix = '') => `${prefix}node - <<'JS'\nconst assert = require('node:assert');\n${code}\nJS\n`;
const python = (code, prefix = '') => `${prefix}python3 - <<'PY'\n${code}\nPY\n`;

/** Diagnoses a history, and checks what must hold of every diagnosis. Verdicts are derived as the app derives them. */
function diagnosed(history, script, { settings = {}, description = '', ...known } = {}) {
  const repository = createRepository();
  const commits = history.map((files, index) => repository.commit(`Change ${index}`, files));
  return withTestContext(repository.path, { settings }, async (context, events) => {
    const { workspace } = context;
    const today = await workspace.withCheckout({ commit: workspace.base }, (checkout) =>
      runReproducer(workspace, checkout, { script, reportText: '' }, { label: 'Today' }),
    );
    const reproducer = { script, failures: 3, total: 3, output: today.value.runs[0].output, ...known };
    const job = {
      issue: { report: { title: 'It is wrong', description, answers: [] }, notes: [], logs: [] },
      reproducer,
    };
    const diagnosis = Diagnosis.parse(await diagnose(context, job));

    const trail = events.filter(({ type }) => type === 'trail');
    const stated = new Map(events.flatMap(({ hypothesis }) => (hypothesis ? [[hypothesis.id, hypothesis]] : [])));
    const hypotheses = [...stated.values()].map((hypothesis) => {
      const predicted = events.findIndex((event) => event.hypothesis?.id === hypothesis.id);
      expect(events[predicted].hypothesis).toMatchObject({ prediction: hypothesis.prediction, observation: null });
      const laterRun = (id) => events.slice(predicted).find(({ run }) => run?.id === id).run;
      const trials = hypothesis.trials.map(({ expected, runIds }) => ({
        expected,
        readings: runIds.map((id) => laterRun(id).reading),
      }));
      return { ...hypothesis, verdict: hypothesisVerdict(trials) };
    });
    expect(trail.filter(({ finding }) => finding.startsWith('This step failed'))).toEqual([]);
    expect(hypotheses.length).toBeGreaterThanOrEqual(2);
    expect(hypotheses.length).toBeLessThanOrEqual(5);
    return {
      diagnosis,
      trail,
      culprit: commits.indexOf(events.findLast(({ culprit }) => culprit)?.culprit.commit.sha),
      verdictOn: (claim) => hypotheses.find((hypothesis) => claim.test(hypothesis.claim))?.verdict,
    };
  });
}

test('confirms a wrong expression where no branch is at fault, with low confidence', async () => {
  const { diagnosis, verdictOn } = await diagnosed(
    [{ 'index.js': 'exports.fields = (line) => line.split(/[;,]/);\n' }],
    node("assert.deepStrictEqual(require('./').fields('a,b;c'), ['a,b', 'c']);"),
  );
  expect(verdictOn(/depends on `\/\[;,\]\/` at index.js:1/)).toBe('confirmed');
  expect(diagnosis).toMatchObject({ at: { file: 'index.js', line: 1 }, confidence: 'low' });
});

describe('in any language', () => {
  const price = (tax, sign, note) => ({
    'price.sh': `#!/bin/sh\nTAX=${tax}\n:\nSIGN=${sign}\n:\nNOTE=${note}\necho $((100 + TAX))\n`,
  });
  const script = '[ "$(./price.sh)" = 120 ] || { echo "expected 120, got $(./price.sh)"; exit 1; }';

  test('finds the commit and its faulty hunk, and refutes a rival', async () => {
    const { diagnosis, culprit, verdictOn } = await diagnosed(
      [price(20, 'E', 'a'), price(2, 'EUR', 'a'), price(2, 'EUR', 'b')],
      script,
    );
    expect(culprit).toBe(1);
    expect([/^Commit/, /hunk/, /latest other change/].map(verdictOn)).toEqual(['confirmed', 'confirmed', 'refuted']);
    expect(diagnosis).toMatchObject({ at: { file: 'price.sh', line: 2 }, confidence: 'high', level: 'code' });
    expect(diagnosis.summary).toContain('replaced `TAX=20` with `TAX=2`');
  });

  test('is less sure when either of two hunks can be undone', async () => {
    const both = (rate, applied) => ({ 'price.sh': `#!/bin/sh\nCUT=${rate}\n:\necho $((120 - CUT * ${applied}))\n` });
    const { diagnosis, verdictOn } = await diagnosed([both(0, 0), both(5, 1)], script);
    expect([/hunk .* price.sh:2/, /hunk .* price.sh:4/].map(verdictOn)).toEqual(['confirmed', 'confirmed']);
    expect(diagnosis.confidence).toBe('medium');
  });

  test('finds the hunk even where an untestable commit hides the culprit', async () => {
    const { diagnosis, culprit } = await diagnosed(
      [price(20, 'E', 'a'), price(20, '(', 'a'), price(2, 'EUR', 'a')],
      script,
    );
    expect([culprit, diagnosis.at]).toEqual([-1, { file: 'price.sh', line: 2 }]);
  });

  test('says so when nothing is confirmed, and keeps the checks that found nothing', async () => {
    const { diagnosis, trail } = await diagnosed([price(2, 'E', 'a')], script);
    expect(diagnosis).toMatchObject({
      confidence: 'low',
      level: null,
      summary: expect.stringMatching(/^No cause was confirmed/),
    });
    expect(trail.map(({ check }) => check)).toContain('Looked for a dependency whose version changed');
  });

  test('takes back a culprit whose parent had passed by luck', async () => {
    const state = (text) => ({ 'state.sh': `${text}\n` });
    const secondRunOnly = state('[ -e ran ] && exit 1; touch ran');
    const { culprit } = await diagnosed([state('true'), secondRunOnly, state('exit 1')], 'sh state.sh');
    expect(culprit).toBe(1);
  });

  test('shows that a variable of the project’s configuration is the cause', async () => {
    const history = [{ 'price.sh': '#!/bin/sh\necho $((100 + ${TAX_RATE:-20}))\n' }];
    const { diagnosis } = await diagnosed(history, script, { settings: { env: { TAX_RATE: '2' } } });
    expect(diagnosis).toMatchObject({ category: 'configuration', level: 'environment', at: { line: 2 } });
  });
});

describe('in JavaScript', () => {
  test('a forced branch that only steers around a crash gives low confidence', async () => {
    const source =
      'exports.load = (text) => {\n  if (text.length > 0) {\n    return JSON.parse(text.slice(1));\n  }\n};\n';
    const { diagnosis, verdictOn } = await diagnosed([{ 'index.js': source }], node("require('./').load('[1]');"));
    expect(verdictOn(/`text.length > 0`/)).toBe('confirmed');
    expect(diagnosis.confidence).toBe('low');
  });

  test('captures the value that is undefined', async () => {
    const source =
      'exports.tags = (post) => {\n  const title = post.title.trim()\n  return [title, ...post.meta.tags.slice()]\n}\n';
    const script = node("assert.deepEqual(require('./').tags({ title: 'a', meta: {} }), ['a']);");
    const { diagnosis } = await diagnosed([{ 'index.js': source }], script);
    expect(diagnosis).toMatchObject({
      category: 'data',
      summary: expect.stringContaining('`post.meta.tags` is undefined at index.js:3'),
    });
  });

  test('shows that the time zone decides, though the reproducer sets it itself', async () => {
    const history = [{ 'index.js': 'exports.day = (iso) => {\n  return new Date(iso).getDate();\n};\n' }];
    const { diagnosis } = await diagnosed(
      history,
      node("assert.equal(require('./').day('2024-03-05'), 5);", 'TZ=America/Lima '),
    );
    expect(diagnosis).toMatchObject({
      category: 'environment',
      at: { line: 2 },
      summary: expect.stringContaining('fails under America/Lima and passes under UTC'),
    });
  });

  test('shows that overlapping work is the cause', async () => {
    const source = `let balance = 0;
async function deposit(amount) {
  const before = balance;
  await null;
  balance = before + amount;
}
exports.depositAll = async (amounts) => {
  await Promise.all(amounts.map(deposit));
  return balance;
};\n`;
    const { diagnosis } = await diagnosed(
      [{ 'index.js': source }],
      node("require('./').depositAll([1, 2]).then((sum) => assert.equal(sum, 3));"),
    );
    expect(diagnosis).toMatchObject({ category: 'timing', at: { line: 8 } });
  });

  test('finds which earlier test pollutes the failing one', async () => {
    const idle = (name) => `test('${name}', () => assert.ok(settings));\n`;
    const suite = `const { test } = require('node:test');\nconst assert = require('node:assert');\nconst settings = require('../index.js');
${idle('a')}test('switches currency', () => { settings.currency = 'USD'; });\n${idle('b')}${idle('c')}test('uses euros', () => assert.equal(settings.currency, 'EUR'));\n`;
    const { diagnosis } = await diagnosed(
      [{ 'index.js': "exports.currency = 'EUR';\n", 'test/a.test.js': suite }],
      'node --test',
    );
    expect(diagnosis).toMatchObject({ level: 'test', confidence: 'high', at: { file: 'test/a.test.js', line: 5 } });
    expect(diagnosis.summary).toMatch(/“uses euros” fails because of .*“switches currency”/);
  });

  test('shows that a dependency’s new version is the cause', async () => {
    const manifest = (version) => JSON.stringify({ name: 'shop', dependencies: { ms: version } }, null, 2);
    const history = [
      { 'package.json': manifest('2.1.3'), 'index.js': "module.exports = require('ms');\n" },
      { 'package.json': manifest('2.0.0') },
    ];
    const { diagnosis } = await diagnosed(history, node("assert.equal(require('./')('1w'), 604800000);"));
    expect(diagnosis).toMatchObject({
      level: 'dependency',
      confidence: 'high',
      summary: expect.stringContaining('ms from 2.1.3 to 2.0.0'),
    });
  });
});

test('in TypeScript, a condition is forced although the build checks types', async () => {
  const source = `export function shipping(order: { total: number } | null): number {
  if (order && order.total > 50) return order.total - order.total;
  return 5;
}\n`;
  const build = `node ${TYPESCRIPT}/tsc.js --strict --sourceMap --module commonjs --lib es5 --skipLibCheck --outDir dist src/shipping.ts`;
  const script = node("assert.equal(require('./dist/shipping').shipping({ total: 50 }), 0);");
  const { diagnosis } = await diagnosed([{ 'src/shipping.ts': source }], script, { settings: { build } });
  expect(diagnosis).toMatchObject({
    confidence: 'medium',
    at: { file: 'src/shipping.ts', line: 2 },
    summary: expect.stringContaining('is true'),
  });
});

describe('in Python', () => {
  test('finds the hunk of a regression, and its callers', async () => {
    const shop = (compare, label) => ({
      'shop.py': `def label():\n    return '${label}'\n\n\ndef shipping(total):\n    if total ${compare} 50:\n        return 0\n    return 5\n`,
      'cart.py': 'from shop import shipping\n\n\ndef due(total):\n    return total + shipping(total)\n',
    });
    const { diagnosis, culprit } = await diagnosed(
      [shop('>=', 'a'), shop('>', 'b'), shop('>', 'c')],
      python('import cart\nassert cart.due(50) == 50'),
    );
    expect(culprit).toBe(1);
    expect(diagnosis).toMatchObject({ at: { file: 'shop.py', line: 6 }, confidence: 'high' });
    expect(diagnosis.blastRadius).toContainEqual(expect.objectContaining({ file: 'cart.py', role: 'may_need_update' }));
  });

  test('captures a number that arrives as text', async () => {
    const history = [
      {
        'shop.py':
          '"""Prices."""\nfrom __future__ import annotations\n\n\ndef total(row):\n    return row["count"] * 2\n',
      },
    ];
    const { diagnosis } = await diagnosed(history, python('import shop\nassert shop.total({"count": "3"}) == 6'));
    expect(diagnosis.summary).toBe('`row["count"]` is the string \'3\' at shop.py:6, and the code needs an integer.');
  });

  test('finds which earlier test pollutes the failing one', async () => {
    const suite = (name, body) =>
      `import unittest\nimport shop\n\n\nclass Cart(unittest.TestCase):\n    def test_idle(self):\n        pass\n\n    def ${name}(self):\n        ${body}\n`;
    const history = [
      {
        'shop.py': 'def add(item, cart=[]):\n    cart.append(item)\n    return cart\n',
        'test_a.py': suite('test_a_adds', 'shop.add(1)'),
        'test_c.py': suite('test_c_starts_empty', 'self.assertEqual(shop.add(2), [2])'),
      },
    ];
    const settings = { setup: '', test: 'python3 -m unittest' };
    const { diagnosis } = await diagnosed(history, settings.test, { settings });
    expect(diagnosis.summary).toMatch(/“test_c_starts_empty” fails because of .*“test_a_adds”/);
  });
});
