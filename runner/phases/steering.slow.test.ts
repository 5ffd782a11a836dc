import { describe, expect, test } from 'vitest';
import { doJob, frozen, issueWith, optionOf, scriptedAgent } from '@/test/support/jobs';
import { createRepository } from '@/test/support/repository';

const total = (value) => ({ 'src/total.sh': `# The total.\necho \${TOTAL:-${value}}\n` });
const SCRIPT = '[ "$(sh src/total.sh)" = 5 ] || { echo "expected 5"; exit 1; }';

function shop() {
  const repository = createRepository();
  const first = repository.commit('Start', {
    ...total(5),
    'test/total.test.sh': 'true\n',
    'billing/rate.sh': 'echo 1\n',
  });
  const culprit = repository.commit('Tidy the total', total(4));
  const seenOn = repository.commit('Document');
  return { repository, first, culprit, seenOn, reproducer: frozen(SCRIPT, seenOn, 'expected 5') };
}

describe('a person’s hypothesis', () => {
  const { repository, first, culprit, seenOn, reproducer } = shop();
  const patch = (files) => ({ kind: 'patch', patch: repository.patchFor(files) });
  const [cure, cheat] = [patch(total(5)), patch({ 'test/total.test.sh': null })];
  const later = repository.commit('Rewrite the total', total(7));

  async function state(experiment, at = null) {
    const hypothesis = { claim: 'The default is wrong.', likelihood: 80, at, experiment };
    const { result, all, seen, events } = await doJob(repository, 'experiment', {
      reproducer,
      author: 'A',
      hypothesis,
    });
    const last = all('hypothesis').at(-1).hypothesis;
    const shown = last.trials.map(({ expected, runIds }) => [expected, ...(seen(runIds)[0] ?? [])]);
    return { ...last, at: result.at, shown, events };
  }

  test('is predicted, and then tried with its patch where the bug was seen', async () => {
    const { events, ...tested } = await state(cure, { file: 'src/total.sh', line: 90 });
    expect(tested).toMatchObject({ author: 'A', weight: 48, evidence: [], at: { file: 'src/total.sh', line: 2 } });
    expect(tested.shown).toEqual([['absent', seenOn, 'absent']]);
    const [opening] = events.filter(({ type }) => type === 'hypothesis' || type === 'run');
    expect(opening.hypothesis.trials[0].runIds).toBeNull();
  });

  test('is tried with a variable, or on a commit and its parent', async () => {
    const at = { file: 'src/total.sh', line: 2 };
    expect(await state({ kind: 'variable', name: 'TOTAL', value: '5' }, at)).toMatchObject({
      at,
      shown: [['absent', seenOn, 'absent']],
    });
    expect((await state({ kind: 'commit', commit: culprit.slice(0, 8).toUpperCase() })).shown).toEqual([
      ['absent', first, 'absent'],
      ['present', culprit, 'present'],
    ]);
  });

  test.each([
    ['deletes a test', cheat, /test\/total\.test\.sh/],
    ['does not apply', patch(total(5)), /does not apply/],
    ['picks the program', { kind: 'variable', name: 'PATH', value: '.' }, /decides which code runs/],
    ['names a later commit', { kind: 'commit', commit: later }, /has no commit/],
    ['names the first commit', { kind: 'commit', commit: first }, /has no parent/],
  ])('is not run if its experiment %s', async (_, experiment, reason) => {
    expect(await state(experiment)).toMatchObject({
      at: null,
      shown: [['absent']],
      observation: expect.stringMatching(reason),
    });
  });
});

test('a proof runs on the commit that it is given, and an advised scope raises only a concern', async () => {
  const { repository, seenOn: commit, reproducer } = shop();
  const option = optionOf(repository.patchFor({ ...total(5), 'billing/rate.sh': 'echo 2\n' }));
  repository.commit('Rewrite the total', total(7));
  const fields = { reproducer, option, commit, causeFile: null, scope: null, advisedScope: ['src'] };
  const { result, all } = await doJob(repository, 'prove', fields);

  const results = Object.fromEntries(all('check').map(({ check }) => [check.key, check.result]));
  expect(result.commit).toBe(commit);
  expect(results).toMatchObject({
    'guard:advised-scope:billing/rate.sh': 'concern',
    'guard:diff': 'passed',
    'reproducer:with': 'passed',
  });
});

test('a regression is blamed on what came after the good commit, and notes and logs name suspects', async () => {
  const repository = createRepository();
  repository.commit('Start', { ...total(5), 'billing/rate.sh': 'echo 1\n' });
  const old = repository.commit('Break the total', total(4));
  const since = repository.commit('Fix the total', total(5));
  const again = repository.commit('Break it again', total(4));
  const notes = [{ kind: 'evidence', author: 'A', text: 'The rate is odd.', at: { file: 'billing/rate.sh', line: 1 } }];
  const logs = [{ name: 'app.log', text: 'Error: no rate\n    at rate (/srv/billing/rate.sh:1:1)' }];
  const { all } = await doJob(repository, 'diagnose', {
    // A commit that the report names is tested first, which would lead the search to the old culprit.
    issue: issueWith({ description: `It began with ${old}.`, notes, logs }),
    reproducer: frozen(SCRIPT, repository.commit('Document'), 'expected 5'),
    project: { settings: { timeouts: { repair: 1 } } },
    since,
  });

  expect(all('culprit').map(({ culprit }) => culprit.commit.sha)).toEqual([again]);
  expect(Math.max(...all('probe').map(({ probe }) => probe.age))).toBe(2);
  const { reasons } = all('suspects')[0].suspects.find(({ file }) => file === 'billing/rate.sh');
  expect(reasons).toEqual(expect.arrayContaining(['A points here: “The rate is odd.”', 'The error is thrown here.']));
});

test('an agent gets as many cycles of hypotheses as the project allows', async () => {
  const repository = createRepository();
  const reproducer = frozen(SCRIPT, repository.commit('Start', total(4)), 'expected 5');
  const experiment = {
    condition: 'With a default of 6',
    edits: [{ file: 'src/total.sh', find: '4', replace: '6' }],
    prediction: 'It passes.',
  };
  const theory = { claim: 'It should be 6.', category: 'logic', likelihood: 50, evidence: [], experiment };
  const { model, brief } = await scriptedAgent({ hypothesise: [{ answer: { hypotheses: [theory] } }] });
  const { all } = await doJob(repository, 'diagnose', { reproducer, brief, project: { method: { cycles: 1 } } });

  expect(model.requests).toHaveLength(1);
  expect(all('hypothesis').at(-1).hypothesis.observation).toBe(
    'With a default of 6, the reproducer failed exactly as before.',
  );
});
