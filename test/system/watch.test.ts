import { expect, inject, it } from 'vitest';
import { api } from '@/lib/contracts/api';
import { query } from '../support/database';
import { price, pricesProject, REPRODUCER } from './support/prices';
import { teamWith } from './support/team';

it('resolves an issue when its reproducer passes on the branch, and reopens it, bisected, when it fails again', async () => {
  const { team, project, repository, investigate, check, until } = await pricesProject();
  const { id, options } = await investigate();
  await team.approve(id, options[0].id);
  const { fix, incidentId } = await team.settled(id);

  const idle = repository.commit('Say hello', { 'README.md': 'Hello\n' });
  await check();
  await until(id, { status: 'fixed', lastCheck: { head: idle, reading: 'present' } });

  repository.git('cherry-pick', fix.commit);
  const fixedBy = repository.git('rev-parse', 'HEAD');
  repository.commit('Say more', { 'README.md': 'Hello again\n' });
  const { hookPath } = (await team.call(api.getProject, { params: { id: project.id } })).watch;
  expect((await teamWith('').send('POST', `${hookPath}0`, 'payload')).status).toBe(404);
  expect((await teamWith('').send('POST', hookPath, 'payload')).status).toBe(200);
  const { resolution } = await until(id, { status: 'resolved' });
  expect(resolution.commit).toMatchObject({ sha: fixedBy, parent: idle });

  const broke = repository.commit('Merge an old branch', price(999));
  for (const number of [1, 2]) repository.commit(`Note ${number}`, { 'README.md': `${number}\n` });
  await check();
  const reopened = await until(id, { regressions: [{ commit: { sha: broke }, earlierFix: fix, incidentId }] });
  expect(reopened).toMatchObject({ fix: null, resolution: null, introducedBy: { sha: broke } });

  const again = await team.settled(id);
  expect(again).toMatchObject({
    status: 'awaiting_approval',
    introducedBy: { sha: broke },
    reproduction: { script: REPRODUCER },
  });
  const { items } = await team.call(api.listIncidents, { query: { q: again.key } });
  expect(items.find((incident) => incident.id === incidentId).status).toBe('open');
  await team.approve(id, again.options[0].id);
  expect((await team.settled(id)).fix.branch).not.toBe(fix.branch);
});

it('sees by its schedule that somebody else has fixed an open issue', async () => {
  const { project, repository, investigate, until } = await pricesProject({ rules: { watchMinutes: 60 } });
  const { id } = await investigate({ lane: 'diagnose' });
  const sha = repository.commit('Lower the price', price(100));
  await query(inject('instance').databaseUrl, 'UPDATE "Project" SET "watchDueAt" = now() WHERE id = $1', [project.id]);
  await until(id, { status: 'resolved', fix: null, resolution: { commit: { sha } } });
});

it('marks as proven duplicates the issues that a fix also cures, filed before it or after, and orders their batch', async () => {
  const { team, file, investigate, until } = await pricesProject();
  const waiting = { start: false, lane: 'diagnose' };
  const twin = await file({ ...waiting, reproducer: '#!/bin/sh\ntest "$(sh shop/price.sh)" -lt 500\n' });
  const other = await file({
    ...waiting,
    reach: 'all',
    description: 'The tax crashes checkout.',
    reproducer: '#!/bin/sh\ntest "$(sh tax/rate.sh)" = 19\n',
  });
  const first = await file({ start: false });
  const batch = await team.call(api.createBatch, { body: { name: 'Prices', issueIds: [twin.id, other.id, first.id] } });
  const [{ options }] = await Promise.all([first, twin, other].map(({ id }) => team.settled(id)));

  await team.approve(first.id, options[0].id);
  const { duplicateOf } = await until(twin.id, { duplicateOf: { key: first.key, proven: true } });
  expect(new Set(duplicateOf.runs.map(({ reading }) => reading))).toEqual(new Set(['present', 'absent']));
  const late = await investigate({ lane: 'guided' });
  await until(late.id, { duplicateOf: { key: first.key, proven: true } });
  expect((await team.issue(first.id)).duplicates.map(({ key }) => key)).toEqual([twin.key, late.key]);

  const { groups } = await team.call(api.getBatch, { params: { id: batch.id } });
  expect(groups[0].issues).toMatchObject([{ key: other.key, fixedBy: null }]);
  expect(groups[1]).toMatchObject({
    file: 'shop/price.sh',
    issues: [{ key: twin.key, fixedBy: first.key }, { key: first.key }],
  });
});
