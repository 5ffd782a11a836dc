import { expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { REPORT_KINDS, ReportDocument } from '@/lib/contracts/report-document';
import { shipFix } from './support/history';
import { DIAGNOSIS, issueWithPatch, PATCH, queuedIssue } from './support/protocol-client';

const markdownOf = (team, id, kind) => team.call(api.getReport, { params: { id, kind } });

async function sectionsOf(team, id, kind) {
  const { sections } = ReportDocument.parse(await team.call(api.getReportDocument, { params: { id, kind } }));
  return Object.fromEntries(sections.map((section) => [section.title, section]));
}

it('gives a shipped hotfix as sections and facts, and says what nobody wrote', async () => {
  const made = await queuedIssue({ lane: 'hotfix', description: '# Resolution\n\nThe **total** is <b>4</b>.' });
  const { team, id } = made;
  await team.call(api.correctRisk, { params: { id }, body: { systemRisk: 8 } });
  await team.call(api.addNote, { params: { id }, body: { kind: 'evidence', text: 'The log shows a sum of 4.' } });
  await shipFix(made, id);
  await team.call(api.addAddendum, { params: { id }, body: { text: 'The cache has a part in it.' } });

  const incident = await sectionsOf(team, id, 'incident');
  expect(incident.Impact.blocks[0].facts).toContainEqual({
    name: 'System risk',
    value: expect.stringMatching(/^8 of 10.*Tester/),
  });
  expect(incident.Hotfix.subsections).toMatchObject([{ title: 'Rollback plan' }]);
  expect(incident.Lessons).toMatchObject({ blocks: [], missing: expect.stringContaining('nobody') });
  expect(incident['Action items'].blocks[0].items).toHaveLength(2);

  const text = await markdownOf(team, id, 'investigation');
  expect(text).toContain('> **Resolution**\n>\n> The **total** is \\<b>4\\</b>.');
  expect(text).toMatch(/The log shows a sum of 4.*The cache has a part in it.*- \[x\] Reproduced.*Addendum 1/s);
  expect(Object.keys(await sectionsOf(team, id, 'pull-request'))).toEqual(
    expect.arrayContaining(['Root cause', 'Change', 'Tests', 'Proof', 'To check by hand', 'Docs to update']),
  );
});

it('prints the forensic gap on every report and option', async () => {
  const { team, runner, id } = await queuedIssue();
  await (
    await runner.take('reproduce')
  ).finish({ type: 'no_reproducer', tried: 'No code.', question: null, runIds: [] });
  await team.act(id, { action: 'forensic', reason: 'It shows only in production.' });
  await team.call(api.addOption, { params: { id }, body: { title: 'A guess', patch: PATCH } });
  for (const kind of REPORT_KINDS) {
    expect(await markdownOf(team, id, kind)).toMatch(/^# .*\n\n\*\*Warning:\*\* Forensic mode.*only in production/);
  }
  const [option] = (await sectionsOf(team, id, 'debug')).Options.subsections;
  expect(option.blocks).toContainEqual({ type: 'warning', text: expect.stringContaining('no reproducer') });
});

it('drafts the decision record after three failed fixes, and says why the issue ended unfixed', async () => {
  const { team, runner, id } = await issueWithPatch();
  for (const attempt of [1, 2, 3]) {
    const body = { title: `Try ${attempt}`, patch: PATCH.replace('good', `try ${attempt}`) };
    if (attempt > 1) await team.call(api.addOption, { params: { id }, body });
    await runner.prove([{ key: 'broke', rule: 'suite', result: 'failed', summary: `Test ${attempt} fails.` }]);
  }
  const text = await markdownOf(team, id, 'decision');
  expect(text).toMatch(/3 fixes have failed, so the work has stopped/);
  expect(text).toContain(DIAGNOSIS.summary);
  expect(text).toMatch(/Attempt 1.*Test 1 fails.*Attempt 2.*Test 2 fails.*Attempt 3.*Test 3 fails/s);
  expect(text).toMatch(/## Decision\n\n_Missing.*\n\n## Consequences\n\n_Missing/);

  await team.act(id, { action: 'close', reason: 'The module is being replaced.' });
  for (const kind of ['debug', 'incident']) {
    expect(await markdownOf(team, id, kind)).toContain(
      'without a fix. The reason given: The module is being replaced.',
    );
  }
});
