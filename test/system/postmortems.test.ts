import { beforeAll, expect, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { Postmortem } from '@/lib/contracts/postmortem';
import { CONFLICT } from '@/lib/domain/text/merge';
import { shipFix } from './support/history';
import { queuedIssue } from './support/protocol-client';

let team, issue, params;

beforeAll(async () => {
  const made = await queuedIssue({ lane: 'hotfix' });
  team = made.team;
  issue = await shipFix(made, made.id);
  params = { id: issue.incidentId };
});

const start = async () => Postmortem.parse(await team.call(api.startPostmortem, { params }));
const save = (baseVersion, section, text) =>
  team.call(api.savePostmortem, { params, body: { edits: [{ section, baseVersion, text }] } });
const publish = (version) => team.call(api.publishPostmortem, { params, body: { version } });
const markdown = (of) => team.call(api.exportPostmortem, { params, query: { of } });

it('starts once, from the trail and the cause, and makes up nothing that takes judgement', async () => {
  await expect(team.call(api.getPostmortem, { params })).rejects.toMatchObject({ code: 'not_found' });
  const [first, second] = await Promise.all([start(), start()]);
  expect(second).toEqual(first);
  expect(first).toMatchObject({ status: 'draft', version: 1, sections: { lessons: '', prevention: '' } });
  expect(first.sections.timeline).toMatch(/Filed the report.*Locked the diagnosis.*Approved a fix.*Pushed the/s);
  expect(first.sections.rootCause).toContain('One is added twice.');
  await expect(markdown('published')).rejects.toMatchObject({ code: 'conflict' });
});

it('keeps every one of several saves that are made at once', async () => {
  const { version, sections } = await start();
  const lines = ['- One', '- Two', '- Three', '- Four'];
  await Promise.all([
    ...lines.map((line) => save(version, 'timeline', `${sections.timeline}\n${line}`)),
    save(version, 'lessons', 'Count twice.'),
  ]);
  const merged = await start();
  expect(merged).toMatchObject({ version: version + 5, conflicts: [], sections: { lessons: 'Count twice.' } });
  expect(merged.sections.timeline.split('\n').slice(-4).sort()).toEqual(lines.sort());
  expect((await save(version, 'lessons', 'Count twice.')).version).toBe(merged.version);
  await expect(save(999, 'lessons', 'Lost?')).rejects.toMatchObject({ code: 'invalid' });
});

it('publishes only the newest version with no conflict, which completes the follow-up', async () => {
  const { version } = await start();
  await save(version, 'summary', 'Totals were high.');
  const both = await save(version, 'summary', 'Totals were wrong.');
  expect(both.conflicts).toEqual(['summary']);
  expect(both.sections.summary).toContain(`Totals were high.\n${CONFLICT.middle}\nTotals were wrong.`);
  await expect(publish(both.version)).rejects.toThrow(/two versions/);

  const settled = await save(both.version, 'summary', '# Totals\nwere <b>high</b>.');
  await expect(publish(both.version)).rejects.toThrow(/newest version/);
  expect(await publish(settled.version)).toMatchObject({ status: 'published', published: { by: 'Tester' } });
  expect((await team.issue(issue.id)).followUps).toMatchObject([
    { title: 'Make the lasting fix', doneAt: null },
    { title: 'Write the postmortem', doneAt: expect.any(String) },
  ]);

  expect(await save(settled.version, 'summary', 'An afterthought.')).toMatchObject({ status: 'draft' });
  expect(await markdown('draft')).toMatch(/Draft\..*An afterthought.*- \[x\] Write the postmortem/s);
  expect(await markdown('published')).toContain('## Summary\n\n### Totals\n\nwere \\<b>high\\</b>.');
});
