import { readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { inquestIn, savedOnWindows } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { price, RP_REPRODUCER, rpIssue, rpShop } from './shop';

describe('check', () => {
  it('runs the only issue’s reproducer from its .rp path, in any subfolder, and writes rp’s files', async () => {
    const { inquest, folder, write, git } = rpShop();
    write({ '.rp/issues/9/reproducer.sh': savedOnWindows(RP_REPRODUCER) });
    const objects = git('count-objects');
    const { exitCode, stdout } = await inquest(['check'], { cwd: path.join(folder, 'shop') });
    expect(stdout).toContain('check: reproduced (exit 1)\ncheck: stdout ../.rp/issues/9/check.stdout');
    expect(exitCode).toBe(0);
    expect(
      ['check.stdout', 'check.stderr', 'check.status', 'status'].map((name) => inquest.read(`.rp/issues/9/${name}`)),
    ).toEqual([
      'at .rp/issues/9/reproducer.sh\n',
      'wrong price\n',
      'verdict=reproduced\nexit_code=1\n',
      'reproduced\n',
    ]);

    write({ 'shop/price.sh': 'sh shop/untracked.sh\n', 'shop/untracked.sh': 'echo 100\n' });
    expect(await inquest.json(['check'])).toMatchObject({
      exit: 1,
      verdict: 'not_reproduced',
      exitCode: 0,
      failures: 0,
    });
    expect([git('count-objects'), git('diff', '--cached')]).toEqual([objects, '']);
  });

  it('wants a name among several issues, says why one is broken, and runs it in place if asked', async () => {
    const { inquest, write } = rpShop();
    write({ ...rpIssue('10', 'set -e\nbuilt/tool\n'), 'built/tool': '' });
    expect(await inquest(['check'])).toMatchObject({
      exitCode: 1,
      stderr: 'error: multiple issues found in .rp/issues: 10, 9',
    });
    expect(await inquest(['check', '10'])).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining('check: broken reproducer (exit 127)'),
      stderr: expect.stringMatching(/A command is missing[^]*--in-place/),
    });
    expect(inquest.read('.rp/issues/10/status')).toBe('broken_reproducer\n');

    write({ '.rp/issues/10/reproducer.sh': 'test ! -f built/tool\r\n' });
    expect(await inquest.json(['check', '10', '--in-place'])).toMatchObject({
      exit: 0,
      verdict: 'reproduced',
      total: 1,
    });
  });

  it('works in a folder that is no repository', async () => {
    const inquest = inquestIn(scratchFolder({ ...rpIssue('9'), ...price(999) }));
    expect(await inquest.json(['check'])).toMatchObject({ exit: 0, stderr: 'wrong price\n' });
  });
});

it('explains an issue from rp’s older file, and lets no control code through', async () => {
  const inquest = inquestIn(
    scratchFolder({ ...rpIssue('9'), '.rp/issues/9/SUMMARY.txt': 'Wrong\x1b]0;owned\x07\x1b[2J price\b\n' }),
  );
  expect((await inquest(['explain'])).stdout).toBe(
    'Issue: 9\n\nSummary:\nWrong price\uFFFD\n\nExplanation:\nIt shows 999, and should be 100.',
  );
  expect(await inquest.json(['explain', '../9'])).toMatchObject({ exit: 0, issue: '9', status: 'inspected' });
  expect(await inquest.json(['explain', '8'])).toMatchObject({ exit: 1, error: { code: 'notFound' } });
});

it('reads and writes .rp/config, and finds no agent by itself', async () => {
  const inquest = inquestIn(scratchFolder({ '.rp/config': '# Mine\r\nmodel = small\r\n' }));
  expect((await inquest(['config'])).stdout).toBe('agent=builtin\nmodel=small');
  expect((await inquest(['config', 'set', 'agent', 'codex'])).stdout).toBe('set agent = codex in .rp/config');
  expect(inquest.read('.rp/config')).toBe('# Mine\nmodel = small\nagent = codex\n');
  expect(await inquest.json(['config', 'get', 'agent'])).toEqual({ exit: 0, key: 'agent', value: 'codex' });
  expect(await inquest(['config', 'get', 'colour'])).toMatchObject({ exitCode: 1, stdout: '' });
  expect((await inquest(['config', 'get'])).exitCode).toBe(2);
});

describe('fix', () => {
  it('finds and proves a fix for an rp issue in one package of a monorepo, keeping uncommitted work', async () => {
    const { inquest, write, git } = rpShop({ home: 'apps/web' });
    write({ 'shop/tax.sh': '# Mine\necho 20\n', 'notes.txt': 'Mine\n' });
    const fixed = await inquest.json(['fix', '--bundle', 'mine.json']);
    expect(fixed).toMatchObject({
      exit: 0,
      fix: { proof: 'passed', author: 'Built-in investigator' },
      bundle: 'mine.json',
    });
    expect(['shop/price.sh', 'shop/tax.sh', 'notes.txt'].map(inquest.read)).toEqual([
      'echo 100\n',
      '# Mine\necho 20\n',
      'Mine\n',
    ]);
    expect(JSON.parse(inquest.read('mine.json')).base).toBe(git('rev-parse', 'HEAD'));
    expect(await inquest.json(['verify', 'mine.json'])).toMatchObject({
      exit: 0,
      settings: { used: { workdir: 'apps/web' } },
    });

    write({ 'shop/price.sh': 'echo 101\n' });
    expect(await inquest.json(['commit'])).toMatchObject({
      exit: 0,
      proven: false,
      message: 'Fix: The price is wrong',
    });
  });

  it('changes nothing unless the whole proof passes, with a test where .rp.yml wants one', async () => {
    const { inquest, patchFor, git } = rpShop({ manifest: 'tests:\n  - cases\n' });
    const prove = (files, ...flags) =>
      inquest(['fix', '--patch', '-', ...flags], { input: savedOnWindows(patchFor(files)) });
    const refused = await prove({ ...price(100), 'shop/tax.sh': 'echo 0\n', '.rp.yml': 'verify-cmd: true\n' });
    expect(refused.stdout).toMatch(/passed +The reproducer passes with the patch/);
    expect(refused.stdout).toMatch(
      /blocked +The patch changes no test in cases[^]*failed +The patch breaks the tests[^]*blocked .*\.rp\.yml/,
    );
    expect([refused.exitCode, git('status', '--porcelain')]).toEqual([1, '']);

    const proven = await prove({ ...price(100), 'cases/price': 'test "$(sh shop/price.sh)" = 100\n' });
    expect(proven.stdout).toMatch(/passed +The tests fail without the fix and pass with it/);
    expect([proven.exitCode, git('status', '--porcelain')]).toEqual([0, 'M shop/price.sh\n?? cases/']);
    expect(await inquest(['fix'])).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('There is nothing to fix.'),
    });
  });

  it('asks an agent only if the person named one, and has it answer a failed proof', async () => {
    const { inquest, write, git, commit } = rpShop({ history: false });
    // A prompt may quote this file, so its patterns must not match their own text.
    commit('Add an agent', {
      'agent.sh': `prompt=$(cat)
        case $prompt in
        *Task:' state hypotheses'*) echo '{"hypotheses": [{"claim": "The price is 999", "category": "data", "likelihood": 90, "evidence": [],
          "experiment": {"condition": "With 100", "prediction": "It passes", "edits": [{"file": "shop/price.sh", "find": "999", "replace": "100"}]}}]}' ;;
        *) echo 'echo 100' > shop/price.sh
          case $prompt in *The' patch breaks the tests'*) ;; *) echo 'echo 0' > shop/tax.sh ;; esac
          "$INQUEST_REPRODUCER" >&2 && echo '{"fixed": true, "title": "Charge 100", "approach": "It was 999."}' ;;
        esac\n`,
    });
    write({ '.rp/config': 'agent = command\nagent-command = sh agent.sh\n' });
    git('add', '--force', '.rp/config');
    expect(await inquest(['fix'])).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('is tracked by git') });

    git('rm', '--quiet', '--cached', '.rp/config');
    const { options, exit } = await inquest.json(['fix'], { env: { INQUEST_UNSANDBOXED_AGENTS: '1' } });
    expect(options).toMatchObject([
      { proof: 'failed' },
      { proof: 'passed', title: 'Charge 100', author: 'Custom command' },
    ]);
    expect([exit, git('status', '--porcelain')]).toEqual([0, 'M shop/price.sh']);
  });

  it('leaves nothing behind when it is interrupted', async () => {
    const { inquest, write, git } = rpShop();
    write({ '.rp/issues/9/reproducer.sh': 'echo started; sleep 600\n' });
    const temporary = scratchFolder();
    const running = inquest(['fix', '--verbose'], { env: { TMPDIR: temporary } });
    running.stderr.on('data', (text) => /^started/m.test(String(text)) && running.kill('SIGINT'));
    expect((await running).exitCode).toBe(130);
    expect([...readdirSync(temporary), ...readdirSync(path.join(inquest.own, 'cache/inquest/jobs'))]).toEqual([]);
    expect(git('status', '--porcelain')).toBe('');
  });
});
