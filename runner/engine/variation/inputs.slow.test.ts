import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseSource } from '@/runner/ecosystems';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { withTrials } from '../trials/trial-runner';
import { hasSyntaxErrors } from '@/runner/syntax';
import { steadySamples } from './baseline';
import { gatherInputs, nearbyInputs } from './inputs';
import { seededRandom } from './random';
import { nearbyString } from './values';

const heredoc = (command, ...lines) => `#!/bin/sh\n${command} - <<'END'\n${lines.join('\n')}\nEND\n`;
const javascript = heredoc(
  'node',
  "const assert = require('assert');",
  "assert.equal(require('./').pad('tea', 5), '  tea');",
);
const python = heredoc('python3', 'from pad import pad', "assert pad('tea', 5) == '  tea'");

describe('nearby inputs', () => {
  it.each([
    ['a.js', javascript, "require('./')"],
    ['a.py', python, 'from pad import pad'],
  ])('of %s vary what goes in, and leave alone what is loaded and expected', (file, script, load) => {
    const inputs = nearbyInputs({ script }, 40);
    expect(new Set(inputs.map(({ source }) => source)).size).toBe(40);
    for (const { source, label, script: whole } of inputs) {
      expect(source).toContain(load);
      expect(source).toContain("'  tea'");
      expect(label).toMatch(/^(?:require\('.\/'\)\.)?pad\(/);
      expect(whole).toContain(`<<'END'\n${source}\nEND`);
      expect(hasSyntaxErrors(parseSource(file, source))).toBe(false);
    }
    expect(nearbyInputs({ script }, 40)).toEqual(inputs);
  });

  it('stay within the reporter’s example where one is marked', () => {
    const script = heredoc('node', "// The report's example", 'go(7);', '// End of the example', 'leave(125);');
    const inputs = nearbyInputs({ script }, 5);
    expect(inputs).toHaveLength(5);
    expect(inputs.every(({ source }) => source.endsWith('leave(125);'))).toBe(true);
  });

  it('do not exist for a plain shell script', () => {
    expect(nearbyInputs({ script: 'test "$(./pad tea 5)" = "  tea"' }, 10)).toEqual([]);
  });

  it('never lead to another host or out of a folder', () => {
    const others = ['/etc', '../up', 'https://example.com/', '~'];
    const property = fc.property(fc.integer({ min: 1 }), (seed) => {
      const near = (value) => nearbyString(value, others, seededRandom(seed));
      expect(near('http://localhost:81/a/b')).toMatch(/^http:\/\/localhost:81\/./);
      expect(near('http://localhost')).toBe('http://localhost');
      expect(near('/tmp/cache/a.b')).toMatch(/^\/tmp\/cache\/(?!\.\.?$)./s);
      expect(near('a/b..c')).not.toMatch(/^[/~]|^https:\/\/|(?:^|\/)\.\.(?:\/|$)/);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('samples', () => {
  async function sample(script, files) {
    const repository = createRepository();
    const commit = repository.commit('Start', files);
    const request = {
      commit,
      reproducer: { script, reportText: '', failures: 3, total: 3 },
      deadline: Date.now() + 100_000,
    };
    return withTestContext(repository.path, {}, async (context) => {
      const inputs = await gatherInputs(context.workspace.repository, { commit, reproducer: { script }, files: [] });
      const few = { ...inputs, nearReport: inputs.nearReport.slice(0, 1), nearTests: [] };
      const { value } = await withTrials(context, request, (trials) => steadySamples(trials, few));
      return { restated: inputs.restated, seen: value.map(({ input, before }) => [input.label, before.text]) };
    });
  }

  it('hold the value that each JavaScript test checks, unless it differs from run to run', async () => {
    const { seen, restated } = await sample(javascript, {
      'index.js': 'exports.pad = (text, width) => text.padEnd(width);\n',
      'test/pad.test.js': `const { pad } = require('..');
        describe('pad', () => {
          it('keeps long text', () => expect(pad('coffee', 2)).toBe('coffee'));
          it('takes anything', () => expect(pad(String(Math.random()), 2)).toBeTruthy());
          it('needs text', () => expect(() => pad(null)).toThrow());
        });`,
    });
    expect(seen).toEqual([
      ['The reproducer', "'tea  '"],
      ['The test "keeps long text"', "'coffee'"],
      ['The test "needs text"', "'threw TypeError'"],
    ]);
    expect(restated.length).toBeGreaterThan(0);
    for (const { source } of restated) expect(source).toMatch(/pad\("(\w+)", 5\), " {2}\1"\)/);
  });

  it('hold the value that each Python test checks', async () => {
    const { seen } = await sample(python, {
      'pad.py': 'def pad(text, width):\n    return text.ljust(width)\n',
      'tests/test_pad.py': `import unittest
from pad import pad

def test_long():
    assert pad('coffee', 2) == 'coffee'

class Padding(unittest.TestCase):
    def test_none(self):
        with self.assertRaises(AttributeError):
            pad(None, 1)
`,
    });
    expect(seen).toEqual([
      ['The reproducer', "'tea  '"],
      ['The test "test_long"', "'coffee'"],
      ['The test "test_none"', 'threw AttributeError'],
    ]);
  });
});

it('takes the tests of a large suite that are about what the reproducer calls', async () => {
  const others = Array.from({ length: 70 }, (_, at) => `def test_${at}():\n    assert trim(${at})\n`).join('');
  const repository = createRepository();
  repository.commit('Start', {
    'tests/test_a.py': others,
    'tests/test_b.py': `${others}def test_last():\n    assert pad('a', 2)\n`,
  });
  const { tests } = await withTestContext(repository.path, {}, ({ workspace }) =>
    gatherInputs(workspace.repository, { commit: workspace.base, reproducer: { script: python }, files: [] }),
  );
  expect(tests).toHaveLength(60);
  expect(tests[0].label).toBe('The test "test_last"');
});
