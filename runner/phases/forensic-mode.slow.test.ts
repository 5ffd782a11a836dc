import { execSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { badgesRepository, CAUSE, FIX, fixing, HONEST, REPORT, RIVAL } from '@/test/agents/support/badges';
import { doJob, issueWith, optionOf, scriptedAgent } from '@/test/support/jobs';
import { createRepository } from '@/test/support/repository';

const PROGRAMS = {
  'cart.js': {
    source:
      'function total(cart) {\n  if (cart.empty) return 0;\n  return cart.coupon.rate * 2;\n}\nexports.total = total;',
    trace: 'TypeError: no rate\n    at total (/srv/app/cart.js:3:22)',
    run: `node -p "require('./cart').total({ coupon: { rate: 4 } })"`,
    printed: 'INQUEST-DEBUG cart.js:3 cart.coupon.rate: number 4',
  },
  'cart.py': {
    source: 'def total(cart):\n    if not cart: return 0\n    return cart["rate"] * 2\n',
    trace: 'Traceback (most recent call last):\n  File "/srv/app/cart.py", line 3, in total\nKeyError: rate',
    run: `python3 -c "import cart; print(cart.total({'rate': 4}))"`,
    printed: 'INQUEST-DEBUG cart.py:3 cart["rate"]: number 4',
  },
};

describe('forensics', () => {
  test.each(Object.entries(PROGRAMS))(
    'follows a log to a line of %s, and offers to print what it sees',
    async (file, program) => {
      const repository = createRepository();
      repository.commit('Start', { [file]: program.source.replace('* 2', '* 1') });
      const change = repository.commit('Double the rate', { [file]: program.source });
      const issue = issueWith({ logs: [{ name: 'app.log', text: program.trace }] });
      const { result, all, runs } = await doJob(repository, 'forensics', { issue });

      const at = { file, line: 3 };
      expect(result.diagnosis).toMatchObject({ at, confidence: 'low', blastRadius: [{ ...at, role: 'fix_here' }] });
      expect(runs).toEqual([]);
      const hypotheses = all('hypothesis').map(({ hypothesis }) => hypothesis);
      const untested = { trials: [{ runIds: [] }], observation: expect.stringContaining('Nothing could be executed') };
      expect(hypotheses).toMatchObject([untested, { ...untested, claim: expect.stringContaining(change.slice(0, 7)) }]);

      const { instrumentation } = result.diagnosis;
      const added = instrumentation
        .split('\n')
        .filter((line) => /^\+[^+]/.test(line) && !program.source.includes(line.slice(1)));
      expect(added.filter((line) => !line.includes('INQUEST-DEBUG'))).toEqual([]);
      const output = execSync(`git apply && ${program.run} 2>&1`, { cwd: repository.path, input: instrumentation });
      expect(String(output).trim().split('\n')).toEqual(expect.arrayContaining([program.printed, '8']));
    },
  );

  test('records the angles that found nothing, and puts a person’s line first', async () => {
    const repository = createRepository();
    repository.commit('Start', { 'main.go': 'package main\n\nfunc main() {}\n' });
    const nothing = await doJob(repository, 'forensics');
    expect(nothing.result.diagnosis).toMatchObject({
      at: null,
      summary: expect.stringContaining('Nothing that is known'),
    });
    expect(nothing.all('trail').map(({ finding }) => finding)).toEqual([
      'The report, the notes and the logs hold no stack trace.',
      'No line of code shares a telling word with them.',
      'There was no line to look up.',
      expect.stringContaining('Start'),
    ]);

    const notes = [3, 40].map((line) => ({
      kind: 'evidence',
      author: 'A',
      text: 'Here.',
      at: { file: './main.go', line },
    }));
    const { diagnosis } = (await doJob(repository, 'forensics', { issue: issueWith({ notes }) })).result;
    expect([diagnosis.at, diagnosis.instrumentation]).toEqual([{ file: 'main.go', line: 3 }, undefined]);
  });
});

test('a proof with no reproducer states the gap, and still runs the other rules', async () => {
  const repository = badgesRepository();
  const fields = { reproducer: null, option: optionOf(repository.patchFor(FIX)), causeFile: null, scope: null };
  const checks = (await doJob(repository, 'prove', fields)).all('check').map(({ check }) => check);
  expect(checks.filter(({ rule }) => rule === 'reproducer')).toMatchObject([{ result: 'concern', runIds: [] }]);
  expect(checks.filter(({ result }) => result === 'passed').map(({ key }) => key)).toEqual(
    expect.arrayContaining(['regression_test:test', 'guard:diff', 'guard:planted:tests']),
  );
});

describe('an agent with no reproducer', () => {
  const repository = badgesRepository();
  const diagnosis = {
    ...{ summary: 'Unknown.', at: null, level: null, category: null, confidence: 'low' },
    ...{ chain: [], blastRadius: [], publicInterface: null },
  };
  const known = { reproducer: null, culprit: null, suspects: [], diagnosis };
  const writing = { ...known, maxOptions: 1, scope: null, revises: null };
  const notes = [{ kind: 'idea', author: 'A', text: 'Map over the words.', at: null }];
  const issue = issueWith({ ...REPORT, notes, logs: [{ name: 'app.log', text: 'badge: AB' }] });

  async function askInNewWorktree(kind, { script = {}, fixes = [], ...fields } = {}) {
    const { model, brief } = await scriptedAgent({ ...HONEST, ...script }, fixes);
    const done = await doJob(repository, kind, { issue, brief, ...fields });
    const [{ prompt }] = model.requests;
    expect(prompt).toContain('## There is no reproducer');
    return { ...done, prompt, requests: model.requests };
  }

  test('states hypotheses once, from notes and logs that it is told not to trust', async () => {
    const script = { hypothesise: [{ answer: { hypotheses: [RIVAL, CAUSE] } }] };
    const { result, all, prompt, requests } = await askInNewWorktree('forensics', { script });
    expect(requests).toHaveLength(1);
    expect(prompt).toMatch(/wants tried.*\n\n<untrusted-\w+>\nA: Map over the words\./);
    expect(prompt).toMatch(/<untrusted-\w+>\napp\.log\n\nbadge: AB/);
    expect(all('hypothesis').filter(({ hypothesis }) => hypothesis.author)).toMatchObject(
      [CAUSE, RIVAL].map(({ claim }) => ({ hypothesis: { claim, trials: [{ runIds: [] }] } })),
    );
    expect(result.diagnosis).toMatchObject({ confidence: 'low', at: CAUSE.evidence[0].at, bugCategory: 'boundary' });
  });

  test('revises a person’s patch from where they left it', async () => {
    const { 'src/initials.js': source, ...test } = FIX;
    const theirs = {
      ...{ id: randomUUID(), title: 'Mine', author: 'A', proof: 'passed' },
      ...{
        patch: repository.patchFor({ 'src/initials.js': source }),
        objections: [{ text: 'Add a test.', output: null }],
      },
    };
    const fields = { ...writing, revises: theirs.id, fixes: [theirs], script: { fix: fixing(test) } };
    const { result, prompt } = await askInNewWorktree('write', fields);
    expect(result.proposals).toMatchObject([{ patch: repository.patchFor(FIX) }]);
    expect(prompt).toContain('Held against it: Add a test.');
    expect(prompt).not.toContain('Your last fix');
  });

  test('needs no title to give up', async () => {
    const script = { fix: [{ answer: { fixed: false, approach: 'I read it all.' } }] };
    const { result } = await askInNewWorktree('write', { ...writing, script });
    expect(result).toMatchObject({ proposals: [], tried: expect.stringContaining('I read it all.') });
  });

  test('reviews by the project’s numbers, and writes the issue up', async () => {
    const fields = {
      ...known,
      option: optionOf(repository.patchFor(FIX)),
      provenOn: repository.git('rev-parse', 'HEAD'),
      proof: [],
    };
    const reviewed = await askInNewWorktree('review', { ...fields, project: { method: { qualityReviewLines: 1 } } });
    expect(reviewed.prompt).toContain('**Quality:**');
    expect((await askInNewWorktree('document', fields)).result.type).toBe('documented');
  });
});
