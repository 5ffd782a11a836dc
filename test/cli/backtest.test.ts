import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { inquestIn, savedOnWindows } from '../support/cli';
import { createRepository } from '../support/repository';
import { writeFiles } from '../support/scratch';

const source = (condition) => ({
  'ship.js': `exports.shipping = function (total) {\n  if (${condition}) return 0;\n  return 5;\n};\n`,
});
const testOf = (total, cost) => ({
  [`test/at-${total}.test.js`]: `require('node:test')('${total}', () => require('node:assert').equal(require('../ship').shipping(${total}), ${cost}));\n`,
});
const REPORT = { title: 'Shipping is charged at the limit', body: '`shipping(50)` returns 5, expected 0' };

function shop() {
  const repository = createRepository();
  const manifest = { name: 'shop', main: 'ship.js', scripts: { test: 'node --test' } };
  repository.commit('Ship', { 'package.json': JSON.stringify(manifest), ...source('total >= 50'), ...testOf(10, 5) });
  repository.git('tag', 'v1.0.0');
  const culprit = repository.commit('Tidy shipping', source('total > 50'));
  return { ...repository, culprit, inquest: inquestIn(repository.path) };
}

it('finds a past fix, reads its issue without the comments, marks the result and goes on from it', async () => {
  const { commit, git, culprit, inquest } = shop();
  const fix = commit('Ship free at the limit\n\nFixes #7', { ...source('50 <= total'), ...testOf(50, 0) });
  commit('Reword, closes #8', { 'README.md': 'Shop\n' });
  const asked = [];
  const forge = createServer(({ url }, response) => {
    asked.push(url);
    const number = /^\/api\/v3\/repos\/acme\/shop\/issues\/(\d+)$/.exec(url)?.[1];
    const reply = { 7: REPORT, 8: { ...REPORT, pull_request: {} } }[number];
    response.writeHead(reply ? 200 : 404).end(JSON.stringify(reply ?? {}));
  }).listen(0, '127.0.0.1');
  await once(forge, 'listening');
  onTestFinished(() => void forge.close());
  git('remote', 'add', 'origin', `http://127.0.0.1:${forge.address().port}/acme/shop.git`);

  const { cases, totals } = await inquest.json(['backtest']);
  expect(cases).toMatchObject([
    {
      name: 'issue-7',
      fix,
      attempt: { culprit: { sha: culprit }, option: { recommended: true } },
      marks: { reproducer: 'faithful', rank: 1, testsRun: true, option: 'passes', realFix: 'passes' },
    },
  ]);
  expect(totals).toMatchObject({ faithful: { count: 1, of: 1 }, recommendedFails: { count: 0, of: 1 } });
  expect(Object.keys(cases[0].attempt.seconds)).toHaveLength(8);
  expect(asked.filter((url) => url.includes('comments'))).toEqual([]);

  const again = await inquest(['backtest']);
  expect(again.stdout).toMatch(/issue-7 +works +faithful +\w{7} +1 +recommended, passes +passes/);
  expect(again.stderr).toMatch(/acme\/shop#8 is a pull request/);
  expect(again.stderr).not.toContain('Reproducer');
  expect(git('status', '--porcelain')).toBe('');
});

it('hides the future, and marks a false reproducer, a wrong fix and a changed expectation', async () => {
  const { commit, git, path, culprit, inquest } = shop();
  const wider = commit('Ship free from 10', { ...source('total >= 10'), ...testOf(10, 0), ...testOf(50, 0) });
  git('tag', '--annotate', '--message', 'Release', 'v1.1.0');
  git('checkout', '--quiet', '--detach', culprit);
  const other = commit('Charge less', { 'ship.js': source('total > 50')['ship.js'].replace('5;', '4;') });
  git('checkout', '--quiet', 'main');
  const cases = [
    { name: 'wider', fix: wider, report: 'report.md', regression: true },
    { name: 'other', fix: other, report: 'report.md' },
    { name: 'peek', fix: wider, report: 'report.md', reproducer: 'peek.sh' },
  ];
  writeFiles(path, {
    'report.md': savedOnWindows(`${REPORT.title}\n\n${REPORT.body}\n`),
    // It shows a bug only if it can read the past, and nothing of the future.
    'peek.sh': `git cat-file -e ${culprit} && ! git cat-file -e ${wider} 2>/dev/null || exit 0\ngrep -q 'total >= 10' ship.js\n`,
    'whole.json': JSON.stringify(cases.slice(0, 1)),
    'short.json': JSON.stringify(cases),
  });

  const [whole] = (await inquest.json(['backtest', '--cases', 'whole.json'])).cases;
  expect(whole.marks).toMatchObject({ reproducer: 'faithful', option: 'fails', realFix: 'changed_expectation' });
  const short = await inquest.json(['backtest', '--cases', 'short.json', '--until', 'reproduce']);
  expect(short.cases).toMatchObject([whole, { marks: { reproducer: 'false' } }, { marks: { reproducer: 'faithful' } }]);
  expect(short.totals).toMatchObject({
    falselyReproduced: { count: 1, of: 2 },
    recommendedFails: { count: 1, of: 1 },
    culprits: { count: 1, of: 1 },
  });
});

it('asks the agent of the folder, and marks its fix', async () => {
  const { commit, path } = createRepository();
  commit('Start', {
    '.inquest.yml': 'test: sh check.sh\n',
    'price.sh': 'echo 999\n',
    'check.sh': 'sh price.sh\n',
    'agent.sh': `case $(cat) in
      *Task:' state hypotheses'*) echo '{"hypotheses": [{"claim": "The price is 999", "category": "data", "likelihood": 90, "evidence": [],
        "experiment": {"condition": "With 100", "prediction": "It passes", "edits": [{"file": "price.sh", "find": "999", "replace": "100"}]}}]}' ;;
      *) echo 'echo 100' > price.sh; echo '{"fixed": true, "title": "Charge 100", "approach": "It was 999."}' ;;
      esac\n`,
  });
  const fix = commit('Charge less', { 'price.sh': 'echo "100"\n' });
  writeFiles(path, {
    '.rp/config': 'agent = command\nagent-command = sh agent.sh\n',
    'report.md': 'The price is wrong\n\nIt shows 999.\n',
    'bug.sh': 'test "$(sh price.sh)" = 100\n',
  });
  const { cases } = await inquestIn(path).json(['backtest', fix, 'report.md', '--reproducer', 'bug.sh'], {
    env: { INQUEST_UNSANDBOXED_AGENTS: '1' },
  });
  expect(cases).toMatchObject([{ attempt: { option: { title: 'Charge 100' } }, marks: { reproducer: 'faithful' } }]);
});

it('names what is wrong with its input before anything runs', async () => {
  const { path, inquest } = shop();
  writeFiles(path, { 'r.md': 'A bug', 'cut.json': '[{', 'odd.json': '[{"fix":"HEAD","report":"r.md","name":"../x"}]' });
  for (const [args, exitCode, message] of [
    [['HEAD'], 2, 'Give a fix commit and its report'],
    [['nothing', 'r.md'], 4, 'has no commit nothing'],
    [['HEAD~1', 'r.md'], 2, 'has no parent'],
    [['HEAD', 'gone.md'], 2, 'no such file'],
    [['--cases', 'cut.json'], 2, 'is not JSON'],
    [['--cases', 'odd.json'], 2, 'letters, digits'],
    [[], 1, 'No commit here says'],
  ])
    expect(await inquest(['backtest', ...args])).toMatchObject({ exitCode, stderr: expect.stringContaining(message) });
});
