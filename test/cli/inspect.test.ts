import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { inquestIn } from '../support/cli';
import { source, totalsRepository } from '../system/support/totals';
import { rpShop } from './shop';

it('takes a report from init to a commit that holds the fix and its regression test', async () => {
  const repository = totalsRepository();
  const inquest = inquestIn(repository.path);
  expect(await inquest(['init'])).toMatchObject({ exitCode: 0, stdout: 'created .rp.yml' });
  expect(inquest.read('.rp.yml')).toMatch(/^version: 1\n\nverify-cmd: npm test\n/);
  expect(await inquest(['init'])).toMatchObject({ exitCode: 1, stderr: 'error: .rp.yml already exists' });
  repository.commit('Say how to test', { '.rp.yml': 'version: 1\nverify-cmd: node --test\n' });

  const report = '`total([1, 2])` returns 4, expected 3';
  const issue = 'total-1-2-returns-4-expected-3';
  const inspected = await inquest.json(['inspect', report]);
  expect(inspected).toMatchObject({ exit: 0, issue, verdict: 'reproduced', introducedBy: { sha: repository.culprit } });
  expect(['SOURCE.txt', 'status'].map((name) => inquest.read(`.rp/issues/${issue}/${name}`))).toEqual([
    `${report}\n`,
    'inspected\n',
  ]);
  expect((await inquest(['explain'])).stdout).toMatch(
    /## Cause[^]*At total\.js:2[^]*## Introduced by\n\n\w+ Tidy the loop/,
  );
  expect(await inquest(['inspect', report])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('already exists'),
  });
  expect(await inquest(['commit'])).toMatchObject({ exitCode: 1, stderr: 'error: no tracked changes to commit' });

  const fixed = await inquest(['fix']);
  expect(fixed.stdout).toMatch(
    /passed +1 regression test failed without the fix[^]*fix: proof bundle .rp\/issues\/.*fix.proof.json/,
  );
  expect(fixed.stderr).toContain('Tests with the patch');
  expect(inquest.read('total.js')).toBe(source(0));

  const { files, message } = await inquest.json(['commit']);
  expect(files).toEqual([expect.stringMatching(/^test\/.*\.js$/), 'total.js']);
  expect(message).toMatch(/^Fix: `total.*\n\nCause: [^]*\n\nProof: /);
  expect([repository.git('log', '-1', '--format=%B'), repository.git('status', '--porcelain')]).toEqual([message, '']);
});

it('reads an issue by its number from the forge of origin, and leaves no folder without a reproducer', async () => {
  const replies = {
    '/api/v4/projects/acme%2Fshop/issues/12': { title: 'The price is off', description: 'It looks too high.' },
    '/api/v4/projects/acme%2Fshop/issues/12/notes': [
      { body: 'It should be 100.' },
      { body: 'changed the label', system: true },
    ],
  };
  const forge = createServer(({ url, headers }, response) => {
    const reply = headers.authorization === 'Bearer private' && replies[url.split('?')[0]];
    response.writeHead(reply ? 200 : 404).end(JSON.stringify(reply || {}));
  }).listen(0, '127.0.0.1');
  await once(forge, 'listening');
  onTestFinished(() => void forge.close());
  const repository = `http://127.0.0.1:${forge.address().port}/acme/shop`;
  const { inquest, git, folder } = rpShop({ history: false });
  git('remote', 'add', 'origin', `${repository}.git`);
  const env = { INQUEST_FORGE_TOKEN: 'private' };

  expect((await inquest(['inspect', `${repository}/-/issues/12`])).stderr).toMatch(
    /acme\/shop#12 could not be read.*404.*INQUEST_FORGE_TOKEN/,
  );
  expect(await inquest(['inspect', '12'], { env })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('No reproducer could be written'),
  });
  expect(existsSync(path.join(folder, '.rp/issues/12'))).toBe(false);

  const inspected = await inquest(['inspect', '12', '--command', 'test "$(sh shop/tax.sh)" = 20'], { env });
  expect(inspected.stdout).toContain('The bug showed in 0 of');
  expect(['SUMMARY.txt', 'REPORT.md'].map((name) => inquest.read(`.rp/issues/12/${name}`))).toEqual([
    'The price is off\n',
    'It looks too high.\n\nIt should be 100.\n',
  ]);
});
