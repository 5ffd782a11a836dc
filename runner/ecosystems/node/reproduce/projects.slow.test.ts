import { describe, expect, it } from 'vitest';
import { exitCodeIn, fenced, useProject } from '@/test/support/reproduce';

const TITLE = 'double() is off by one';
const report = (...lines: string[]) => ({ title: TITLE, description: fenced('js', ...lines) });

describe('in a CommonJS package', () => {
  const project = useProject((pick) => ({
    'package.json': '{ "name": "twice", "scripts": { "test": "node --test spec/*.spec.js" } }',
    'index.js': `module.exports = (n) => 2 * n${pick(' + 1', '')};`,
    'spec/basics.spec.js': "const { it } = require('node:test');\nit('loads', () => require('..'));\n",
  }));
  const suiteWith = (patch) =>
    [project.buggy, project.right].map((files) => exitCodeIn(files, 'node --test spec/*.spec.js', patch));

  it("the regression test takes the project's folder, naming and style, and fails until the fix", async () => {
    const { regressionTest } = await project.draft(
      report("const double = require('twice')", 'console.log(double(2)) // 5, expected 4'),
    );
    expect(regressionTest).toContain('+++ b/spec/double-off-by-one.spec.js');
    expect(regressionTest).toContain(
      `+it('regression: ${TITLE}', () => {\n+  assert.deepStrictEqual(double(2), 4);\n+});`,
    );
    expect(suiteWith(regressionTest)).toEqual([1, 0]);
  });

  it("a person's reproducer becomes a regression test too", async () => {
    const program = "const assert = require('assert');\nassert.equal(require(process.cwd())(2), 4);";
    expect(suiteWith(await project.testFor(`#!/bin/sh\nnode - <<'END' || exit 1\n${program}\nEND\n`))).toEqual([1, 0]);
  });

  it.each([
    ['runs the test command', 'npm test'],
    ['does not fail', "node - <<'END'\nrequire('./')(2);\nEND"],
  ])('but not one that %s', async (_, script) => expect(await project.testFor(script)).toBeNull());
});

describe('in a workspace of ES modules', () => {
  const project = useProject(
    (pick) => ({
      'package.json': '{ "private": true, "workspaces": ["packages/*"] }',
      'packages/math/package.json':
        '{ "name": "@acme/math", "type": "module", "exports": { "./double": { "import": "./src/double.js" } } }',
      'packages/math/src/double.js': `await null;\nexport default (n) => 2 * n${pick(' + 1', '')};`,
      'packages/math/test/loads.test.js':
        "import { test } from 'node:test';\ntest('loads', () => import('../src/double.js'));\n",
    }),
    { test: 'node --test', setup: '' },
  );

  it("a package's subpath leads into the checkout, in the script and in the test", async () => {
    const { script, regressionTest } = await project.draft(
      report("import double from '@acme/math/double';", 'double(2); // => 5, expected 4'),
    );
    expect([exitCodeIn(project.buggy, script), exitCodeIn(project.right, script)]).toEqual([1, 0]);
    expect(regressionTest).toContain('+++ b/packages/math/test/double-off-by-one.test.js');
    expect(regressionTest).toContain("+import double from '../src/double.js';");
  });
});

describe('in a package with exports', () => {
  const project = useProject(
    (pick) => ({
      'package.json': '{ "name": "twice", "exports": { ".": "./dist/main.js" } }',
      'dist/main.js': `exports.double = (n) => 2 * n${pick(' + 1', '')};`,
    }),
    { test: '' },
  );

  it('the script also runs on a commit from before they were added', async () => {
    const { script } = await project.draft(
      report("const { double } = require('twice');", 'double(2); // => 5, expected 4'),
    );
    const older = { 'package.json': '{ "name": "twice" }', 'index.js': 'exports.double = (n) => 2 * n;' };
    expect([exitCodeIn(project.buggy, script), exitCodeIn(older, script)]).toEqual([1, 0]);
  });
});
