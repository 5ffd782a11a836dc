import { expect, it } from 'vitest';
import { createRepository } from '../support/repository';
import { accounts, balanceTest, ledgerWorkspace } from './support/ledger-workspace';
import { operatorTeam } from './support/team';

const team = operatorTeam();
const resultsOf = ({ checks }) => Object.fromEntries(checks.map(({ rule, result }) => [rule, result]));

it(
  'takes a TypeScript workspace with dependencies, a build and Postgres-backed tests to a proven fix',
  { timeout: 900_000 },
  async () => {
    const repository = ledgerWorkspace();
    const { id } = await team.file(await team.addProject(repository.path), {
      title: 'Refunds are missing from the balance',
      description: 'After a payment of 10.00 and a refund of 4.00 the balance is still 10.00.',
      reproducer: `#!/bin/sh
node --input-type=module - <<'JS'
import assert from 'node:assert';
import { balanceOf } from './packages/accounts/test/ledger.js';
assert.equal(await balanceOf([1000, -400]), '6.00');
JS
`,
    });
    const issue = await team.settled(id);
    expect(issue, issue.nextStep.detail).toMatchObject({
      status: 'awaiting_approval',
      introducedBy: { sha: repository.culprit },
    });
    expect(issue.suspects[0]).toMatchObject({ file: 'packages/accounts/src/index.ts', line: 8 });
    expect(issue.options[0].proof).toBe('passed');

    const option = await team.prove(
      id,
      repository.patchFor({
        'packages/accounts/src/index.ts': accounts('account = $1 AND cents <> 0'),
        'packages/accounts/test/refund.test.js': balanceTest('takes refunds off', [700, -200], '5.00'),
      }),
    );
    expect(resultsOf(option)).toMatchObject({ reproducer: 'passed', regression_test: 'passed', suite: 'passed' });
    await team.approve(id, option.id);
    const { fix } = await team.settled(id);
    expect(repository.git('show', `${fix.branch}:packages/accounts/src/index.ts`)).toContain('cents <> 0');
  },
);

const server = (decode) => `const { createServer } = require('node:http');

exports.app = createServer((request, response) => {
  const name = ${decode};
  response.end(\`Hello, \${name}\`);
});

if (require.main === module) exports.app.listen(process.env.PORT, '127.0.0.1');
`;

it('takes a web app, whose reproducer calls it while it runs, to a proven fix', { timeout: 900_000 }, async () => {
  const repository = createRepository();
  const working = server('decodeURIComponent(request.url.slice(1))');
  repository.commit('Greet by name', {
    'package.json': JSON.stringify({ name: 'greeter', scripts: { test: 'node --test' } }),
    '.inquest.yml': 'env:\n  PORT: 48123\napp:\n  command: node server.js\n  ready: http://127.0.0.1:48123/\n',
    'server.js': working,
    'server.test.js': `const assert = require('node:assert');
const { test } = require('node:test');
const { app } = require('./server');

test('greets', async (t) => {
  await new Promise((listening) => app.listen(0, '127.0.0.1', listening));
  t.after(() => app.close());
  const reply = await fetch(\`http://127.0.0.1:\${app.address().port}/world\`);
  assert.equal(await reply.text(), 'Hello, world');
});
`,
  });
  const culprit = repository.commit('Simplify the route', { 'server.js': server('request.url.slice(1)') });
  repository.commit('Add a README', { 'README.md': 'Greets\n' });

  const { id } = await team.file(await team.addProject(repository.path), {
    title: 'Names with a space are shown with %20',
    description: 'GET /new%20york answers "Hello, new%20york".',
    reproducer: `#!/usr/bin/env node
fetch('http://127.0.0.1:48123/new%20york')
  .then((reply) => reply.text())
  .then((text) => process.exit(text === 'Hello, new york' ? 0 : 1), () => process.exit(2));
`,
  });
  const issue = await team.settled(id);
  expect(issue).toMatchObject({ reproduction: { verdict: 'reproduced' }, introducedBy: { sha: culprit } });
  expect(resultsOf(issue.options[0])).toMatchObject({ reproducer: 'passed', suite: 'passed' });

  await team.approve(id, issue.options[0].id);
  const { fix } = await team.settled(id);
  expect(repository.git('show', `${fix.branch}:server.js`)).toBe(working.trim());
});
