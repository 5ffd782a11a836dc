import { statSync } from 'node:fs';
import path from 'node:path';
import { expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { rpShop } from '../cli/shop';
import { inquestIn, savedOnWindows } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { price, pricesProject, REPRODUCER } from './support/prices';
import { issueWithPatch } from './support/protocol-client';
import { newTeam, operatorTeam } from './support/team';

const { url, adminToken } = inject('instance');
const asToken = (token) => ({ INQUEST_URL: url, INQUEST_API_TOKEN: token });

it('takes a report through proof, approval and its bundle', async () => {
  const settings = { env: { TZ: 'Europe/Paris', DB_PASSWORD: 'in-a-setting' }, lint: 'true # a-secret-value' };
  const { team, project, repository, culprit } = await pricesProject({ settings });
  await team.call(api.changeProject, { params: { id: project.id }, body: { secrets: { API_KEY: 'a-secret-value' } } });
  const folder = scratchFolder({
    'report.md': savedOnWindows('# The price is wrong\n\nIt shows 999 €, and should be 100.\n'),
    'reproduce.sh': savedOnWindows(REPRODUCER.replace('wrong price', '\x1b[31mwrong\x1b]0;owned\x07 price')),
    'server.log': 'Started\n',
  });
  const inquest = inquestIn(folder, { ...asToken(adminToken), INQUEST_PROJECT: project.key });

  const filed = await inquest.json(['submit', '-f', 'report.md', '--reproducer', 'reproduce.sh', '-a', 'server.log']);
  expect(filed).toMatchObject({
    exit: 0,
    title: 'The price is wrong',
    description: 'It shows 999 €, and should be 100.',
    attachments: [{ name: 'server.log' }],
  });
  const { key } = filed;
  const logs = await inquest(['logs', '-f', key]);
  expect(logs.stdout).toMatch(/^== reproduce ==\n[^]*\nwrong price\n[^]*== diagnose ==[^]*== prove ==[^]*=> It passed/);
  expect(logs.stdout).not.toContain('\x1b');

  const offered = await inquest(['submit', '--issue', key, '--patch', '-', '--wait', 'Charge less'], {
    input: savedOnWindows(repository.patchFor(price(5))),
  });
  expect(offered).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/^Option 2: Charge less \(proof failed[^]*still fails/),
  });
  const shown = await inquest(['show', `${url}/issues/${key}`, '--diff']);
  expect(shown.stdout).toMatch(
    new RegExp(`Status +awaiting approval[^]*Since +${culprit.slice(0, 12)}[^]*Option 1[^]*\\+echo 100`),
  );
  expect((await inquest(['list', '--status', 'awaiting_approval'])).stdout).toMatch(
    new RegExp(`^KEY.*\n${key} +awaiting approval +\\w+ +The price is wrong$`),
  );
  expect(await inquest.json(['approve', key, '2'])).toMatchObject({ exit: 5, error: { code: 'conflict' } });
  expect((await inquest(['bundle', key, '2'])).exitCode).toBe(5);

  const { fix } = await inquest.json(['approve', key, '--wait']);
  expect(repository.git('show', `${fix.branch}:shop/price.sh`)).toBe('echo 100');
  expect((await inquest(['report', key, 'pull-request'])).stdout).toContain('The reproducer passes with the patch');

  const { file } = await inquest.json(['bundle', key]);
  expect(inquest.read(file)).not.toMatch(/in-a-setting|a-secret-value/);
  expect(JSON.parse(inquest.read(file))).toMatchObject({
    settings: { env: { TZ: 'Europe/Paris' } },
    withheld: ['DB_PASSWORD', 'API_KEY'],
  });
  const verified = await inquestIn(repository.path).json(['verify', path.join(folder, file)]);
  expect(verified).toMatchObject({
    exit: 0,
    settings: { used: { test: 'sh check.sh' }, left: { env: { TZ: 'Europe/Paris' } } },
  });
});

it('keeps a login for its owner alone, and for that server alone', async () => {
  const { token } = await newTeam();
  const inquest = inquestIn(scratchFolder(), { INQUEST_TOKEN: 'of-a-runner' });
  expect(await inquest(['list'])).toMatchObject({ exitCode: 3, stderr: expect.stringContaining('inquest login') });
  expect((await inquest(['login', url], { input: 'wrong' })).exitCode).toBe(3);
  expect(await inquest.json(['login', url], { input: `${token}\r\n` })).toMatchObject({
    exit: 0,
    team: 'Another team',
  });
  expect(statSync(path.join(inquest.own, 'config/inquest/credentials.json')).mode & 0o777).toBe(0o600);
  expect(await inquest.json(['list'])).toEqual({ exit: 0, items: [], more: false });
  expect(
    (await inquest(['list', '--url', url.replace('127.0.0.1', 'localhost')], { env: { INQUEST_TOKEN: '' } })).exitCode,
  ).toBe(3);
  expect((await inquest(['logout'])).exitCode).toBe(0);
  expect((await inquest(['list'])).exitCode).toBe(3);
});

it('gives each failure its exit code, and shows a title as text', async () => {
  const { team, id } = await issueWithPatch({ title: 'Total\x1b[2J is \x9b31m\u202Ewrong' });
  const inquest = inquestIn(scratchFolder(), asToken(team.token));
  const [shown, listed, vague, ...failures] = await Promise.all([
    inquest(['show', id]),
    inquest(['show', id, '--json']),
    inquest(['submit'], { input: 'It is broken\n' }),
    inquest(['submit', 'A bug', '--attach', 'missing.log']),
    inquest(['submit', '--issue', id, '--patch', '-'], { input: 'Just change it' }),
    inquest(['submit', 'https://forge.invalid/no/issue']),
    inquest(['show', 'NONE-1']),
    inquest(['approve', id]),
  ]);
  expect(shown.stdout).toMatch(/^TESTS-1 {2}Total is \uFFFDwrong\n/);
  expect(listed.stdout).not.toMatch(/[\p{Cc}\u202E]/u);
  expect(JSON.parse(listed.stdout).title).toBe((await team.issue(id)).title);
  expect(vague).toMatchObject({ exitCode: 1, stdout: expect.stringContaining('needs info') });
  expect(failures.map(({ exitCode }) => exitCode)).toEqual([2, 2, 2, 4, 5]);
});

it('imports rp’s issues once, and a runner runs their reproducers from their .rp paths', async () => {
  const { inquest, folder, write } = rpShop();
  write({ '.rp/issues/empty/status': '' });
  const team = operatorTeam();
  const project = await team.addProject(folder, { rules: { watchMinutes: 0 } });
  const importAll = () => inquest.json(['import', '--project', project.id], { env: asToken(adminToken) });
  const { items, exit } = await importAll();
  expect([exit, items]).toMatchObject([
    1,
    [
      { issue: '9', isNew: true },
      { issue: 'empty', problem: expect.any(String) },
    ],
  ]);
  expect((await importAll()).items[0]).toEqual({ ...items[0], isNew: false });

  const { title, reproduction, options } = await team.settled(items[0].id);
  expect([title, reproduction.verdict, options[0].proof]).toEqual(['The price is wrong', 'reproduced', 'passed']);
  expect((await team.call(api.getRun, { params: { id: reproduction.runs[0].id } })).output).toContain(
    'at .rp/issues/9/reproducer.sh',
  );
  expect((await team.call(api.getProject, { params: { id: project.id } })).inspection.commands.test.command).toContain(
    'sh check.sh',
  );
});
