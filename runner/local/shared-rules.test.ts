/** The rules that a checkout shares with the server, with a session that plays prepared results. */
import { describe, expect, it } from 'vitest';
import { checkTestFolders } from '@/lib/domain/investigation/test-folders';
import { PROOF_RULES } from '@/lib/domain/vocabulary';
import { Blocked } from '../job/blocked';
import { findFix } from './find-fix';
import { diagnose, openInvestigation } from './investigate';
import { provePatch } from './prove-option';

const issue = { key: '9', report: { title: 'A bug', description: 'It is wrong.', answers: [] } };
const reproducer = { script: 'false', failures: 3, total: 3 };
const diagnosis = { confidence: 'high', at: { file: 'src/price.sh', line: 1 }, blastRadius: [] };
const findings = { reproducer, culprit: null, suspects: [], hypotheses: [], diagnosis };

const patchOf = (text, path = 'src/price.sh') => `--- a/${path}\n+++ b/${path}\n@@ -1 +1 @@\n-old\n+${text}\n`;
const run = (id, reading, commit = 'head') => ({ type: 'run', run: { id, reading, commit, output: '' } });

/** Only a patch that adds "right" passes its proof. */
function proofOf({ option }) {
  const result = option.patch.includes('+right') ? 'passed' : 'failed';
  const checks = PROOF_RULES.map((rule) => ({
    key: rule,
    rule,
    result,
    summary: rule,
    details: [],
    runIds: ['a', 'b'],
  }));
  const events = [run('a', 'present'), run('b', 'absent'), ...checks.map((check) => ({ type: 'check', check }))];
  return { result: { type: 'proved', commit: 'head' }, events };
}

/** Each search gives the next of `searches`: the lines that its proposals add, or an error. */
function searching(searches, agent = null) {
  const tasks = [];
  async function play(task) {
    tasks.push(task);
    if (task.kind === 'prove') return proofOf(task);
    const next = searches.shift() ?? [];
    if (next instanceof Error) throw next;
    const proposals = next.map((title) => ({ title, patch: patchOf(title), support: 'It is at the cause.' }));
    return { result: { type: 'proposed', proposals, tried: 'Everything.' }, events: [] };
  }
  const investigation = openInvestigation({ agent, spent: () => ({}), run: play }, issue, findings);
  return { investigation, tasks, kinds: () => tasks.map(({ kind }) => kind).join(' ') };
}

describe('the search for a fix', () => {
  it('goes on after a failed proof, and stops at the first fix that can be recommended', async () => {
    const { investigation, tasks, kinds } = searching([['a'], ['right', 'b']]);
    expect((await findFix(investigation, findings, [])).best.title).toBe('right');
    expect(kinds()).toBe('propose prove propose prove');
    expect(tasks[2].ruledOut).toEqual([patchOf('a')]);
  });

  it('ends once three fixes have failed', async () => {
    const { investigation, kinds } = searching([['a', 'b', 'c'], ['right']]);
    expect((await findFix(investigation, findings, [])).best).toBeNull();
    expect(kinds()).toBe('propose prove prove prove');
    expect(investigation.workflow.state.stop.reason).toBe('architectural');
  });

  it('does not prove a repeated fix again', async () => {
    const { investigation, kinds } = searching([['a'], ['a']]);
    expect((await findFix(investigation, findings, [])).tried.at(-1)).toContain('“a” again');
    expect(kinds()).toBe('propose prove propose');
  });

  it('asks an agent last, and sends it each failed proof, for three fixes in all', async () => {
    const { investigation, tasks, kinds } = searching([[], ['a'], ['b'], ['c'], ['right']], { name: 'Agent' });
    const { options } = await findFix(investigation, findings, []);
    expect(kinds()).toBe('propose write prove write prove write prove');
    expect(tasks[3]).toMatchObject({
      revises: options[0].id,
      brief: { fixes: [{ id: options[0].id, proof: 'failed' }] },
    });
    expect(tasks[2]).toMatchObject({ authorKind: 'agent', scope: ['src'] });
  });

  it('says why an agent stopped', async () => {
    const { investigation } = searching([[], new Blocked('The budget is used up.', [], 'budget')], { name: 'Agent' });
    expect((await findFix(investigation, findings, [])).tried.at(-1)).toBe('The budget is used up.');
  });
});

describe('the test folders of .rp.yml', () => {
  it('block a patch with no test there, unless the built-in investigator wrote it', () => {
    const resultFor = (author) => checkTestFolders(patchOf('x', 'cases-old/a'), ['cases'], author)?.result;
    expect(['person', 'agent', 'builtin'].map(resultFor)).toEqual(['blocked', 'blocked', 'concern']);
  });

  it.each([[['cases']], [['other', 'cases/']], [['.']], [[]]])(
    'accept a change to cases/a if they are %j',
    (folders) => {
      expect(checkTestFolders(patchOf('x', 'cases/a'), folders, 'person')).toBeNull();
    },
  );

  it('are checked by the runner, which is told who wrote the patch', async () => {
    const { investigation, tasks } = searching([]);
    await provePatch(investigation, patchOf('right'), { reproducer, diagnosis, waived: [] });
    expect(tasks).toMatchObject([{ kind: 'prove', authorKind: 'person', scope: null, advisedScope: ['src'] }]);
    expect(investigation.workflow.state.status).toBe('awaiting_approval');
  });
});

describe('a diagnosis', () => {
  function diagnoseWith(...events) {
    const play = async () => ({ result: { type: 'diagnosed', diagnosis }, events });
    const investigation = openInvestigation({ agent: null, run: play }, issue);
    investigation.workflow.endJob('reproduce', { type: 'reproducer_ran', verdict: 'reproduced' });
    return diagnose(investigation, reproducer);
  }
  const tested = (id, reading) => [
    run(id, reading),
    { type: 'hypothesis', hypothesis: { id, claim: 'One claim', trials: [{ expected: 'absent', runIds: [id] }] } },
  ];

  it('has low confidence unless a hypothesis is confirmed, even one whose claim another repeats', async () => {
    expect((await diagnoseWith(...tested('a', 'present'))).diagnosis.confidence).toBe('low');
    expect((await diagnoseWith(...tested('a', 'absent'), ...tested('b', 'broken'))).diagnosis.confidence).toBe('high');
  });

  it('names a culprit only if runs show the bug in it and none in its parent', async () => {
    const probed = (sha, reading) => [run(sha, reading, sha), { type: 'probe', probe: { sha, runIds: [sha] } }];
    const culprit = { commit: { sha: 'child' }, parent: 'parent' };
    const named = [...probed('child', 'present'), { type: 'culprit', culprit }];
    expect((await diagnoseWith(...named)).culprit).toBeNull();
    expect((await diagnoseWith(...named, ...probed('parent', 'absent'))).culprit).toEqual(culprit);
  });
});
