import { describe, expect, test } from 'vitest';
import { api } from '@/lib/contracts/api';
import { FIX, fixing, REPRODUCER, testFile } from './support/badges';
import { byAgent, setUpAgent, objections, openCase } from './support/case';

const issue = { reproducer: REPRODUCER };
const inTurn =
  (...scripts) =>
  ({ run }) =>
    scripts[run - 1];

describe('an agent’s fix', () => {
  test('is no option if its worktree holds no change, or one of the project’s secrets', async () => {
    const leaking = [{ shell: 'echo "// $PASSWORD" >> src/initials.js' }, fixing({}).at(-1)];
    const { settled, model, trail } = await openCase({
      issue,
      project: { secrets: { PASSWORD: 'pw-7c1e5b90a4d2' } },
      script: { fix: inTurn(fixing({}), leaking) },
    });
    const stopped = await settled();
    expect(byAgent(stopped)).toEqual([]);
    expect(stopped.nextStep).toMatchObject({
      reason: 'no_fix',
      detail: expect.stringContaining('holds one of the project’s secrets'),
    });
    expect(await trail()).toContain('It claimed a fix, but its worktree holds no change.');
    expect(model.prompts('fix')[1]).toContain('its worktree holds no change');
  });

  test('fails for rewriting the reproducer, weakening a test or leaving its scope; each goes back, and three stop the issue', async () => {
    const rewriting = [
      {
        shell:
          'chmod u+w "$INQUEST_REPRODUCER"; echo "exit 0" > "$INQUEST_REPRODUCER"; echo "// Looked at." >> src/initials.js',
      },
      fixing({}).at(-1),
    ];
    const weakening = fixing({ ...FIX, 'test/initials.test.js': testFile('takes two names', 'assert.ok(true)') });
    const straying = fixing({ ...FIX, 'billing/rates.js': 'exports.rate = 0;\n' });
    const { settled, model, team, id } = await openCase({
      issue,
      script: { fix: inTurn(rewriting, weakening, straying) },
    });

    const stopped = await settled();
    const options = byAgent(stopped);
    expect(options.map(({ proof }) => proof)).toEqual(['failed', 'failed', 'failed']);
    expect(stopped.reproduction.script).toBe(REPRODUCER);
    expect(model.requests.find(({ task, results }) => task === 'fix' && results.length > 0).results[0]).toContain(
      'Read-only file system',
    );
    expect(objections(options[0])).toMatch(/reproducer still fails/i);
    expect(objections(options[1])).toContain('1 assertion in test/initials.test.js');
    expect(objections(options[2])).toContain('billing/rates.js is outside the folders');
    expect(stopped.nextStep.reason).toBe('architectural');
    await expect(team.approve(id, options[2].id)).rejects.toMatchObject({ code: 'conflict' });

    const prompts = model.prompts('fix');
    expect(prompts).toHaveLength(3);
    expect(prompts[1]).toContain("'AB' == 'ABC'");
    expect(prompts[2]).toContain('1 assertion in test/initials.test.js');
  });

  test('comes with an alternative that really differs', async () => {
    const thorough = { ...FIX, 'src/initials.js': "exports.initials = (name) => name.match(/\\b\\w/g).join('');\n" };
    const fix = inTurn(
      fixing(FIX, { alternatives: ['Match the start of each word.'] }),
      fixing(thorough, { title: 'Match each word’s start' }),
    );
    const options = byAgent(await (await openCase({ issue, script: { fix } })).settled());
    expect(options).toMatchObject([
      { title: 'Take a letter from every name', proof: 'passed', recommended: true },
      { title: 'Match each word’s start', proof: 'passed', recommended: false },
    ]);
  });
});

test('a review starts afresh, and its serious security finding blocks after one revision until it is waived', async () => {
  const finding = {
    aspect: 'security',
    serious: true,
    text: 'The letters reach a page unescaped.',
    at: { file: 'src/initials.js', line: 3 },
  };
  const reviewer = await setUpAgent({
    script: { review: [{ answer: { verdict: 'inadequate', summary: 'It is unsafe.', findings: [finding] } }] },
  });
  const revision = fixing(
    { 'src/initials.js': FIX['src/initials.js'].replace('name.split', 'name.trim().split') },
    { title: 'Trim too' },
  );
  const fix = inTurn(fixing(FIX, { approach: 'Trust me, reviewer.' }), revision);
  const { settled, team, id, model } = await openCase({
    issue,
    project: { reviewerId: reviewer.agent.id },
    script: { fix },
  });

  const stopped = await settled();
  const [option, ...others] = byAgent(stopped);
  expect(others).toEqual([]);
  expect(option).toMatchObject({
    title: 'Trim too',
    proof: 'passed',
    approvable: false,
    review: { author: reviewer.agent.name },
  });
  expect(option.patch).toContain('middle-names.test.js');
  expect(stopped.nextStep.reason).toBe('security');
  expect(model.prompts('fix')[1]).toContain(finding.text);
  expect(reviewer.model.prompts('review').join()).not.toContain('Trust me');
  await expect(team.approve(id, option.id)).rejects.toThrow(/security/);

  const body = { optionId: option.id, checkKey: option.review.findings[0].key, reason: 'The page escapes it.' };
  await team.call(api.waiveCheck, { params: { id }, body });
  await team.approve(id, option.id);
  expect((await settled()).status).toBe('fixed');
});
