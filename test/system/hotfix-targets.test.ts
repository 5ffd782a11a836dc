import { expect, it } from 'vitest';
import { price, pricesProject } from './support/prices';

async function pushedHotfix(prepare = () => {}) {
  const made = await pricesProject({
    rules: { productionRef: 'production' },
    prepare: (repository) => (repository.git('branch', 'production'), prepare(repository)),
  });
  const { id, options } = await made.investigate({ lane: 'hotfix' });
  await made.team.approve(id, options[0].id);
  return { ...made, ...(await made.team.settled(id)) };
}

it('resolves a hotfix only once production has the fix too, and reopens it when production loses it', async () => {
  const { id, fix, hotfix, repository, check, until } = await pushedHotfix(({ commit }) =>
    commit('Work on', { 'README.md': 'Unreleased\n' }),
  );
  repository.git('merge', '--quiet', hotfix.port.branch);
  await check();
  const half = await until(id, { hotfix: { targets: [{ target: 'production', bug: 'present' }, { bug: 'gone' }] } });
  expect(half).toMatchObject({
    status: 'fixed',
    resolution: null,
    nextStep: { waitingFor: 'team', headline: 'Get the fix into production' },
  });

  repository.git('branch', '--force', 'production', fix.branch);
  await check();
  const resolved = await until(id, { status: 'resolved', resolution: { commit: { sha: hotfix.port.commit } } });
  expect(resolved.hotfix.targets[0].runs).toContainEqual(
    expect.objectContaining({ commit: fix.commit, reading: 'absent' }),
  );

  repository.git('switch', '--quiet', 'production');
  const broke = repository.commit('Deploy an old price', price(999));
  repository.git('switch', '--quiet', 'main');
  await check();
  await until(id, { lane: 'hotfix', fix: null, regressions: [{ commit: { sha: broke } }] });
});

it('resolves a hotfix for a bug that the default branch had lost already', async () => {
  const { id, fix, repository, check, until } = await pushedHotfix(({ commit }) => commit('Mend it', price(100)));
  await check();
  await until(id, { status: 'fixed', hotfix: { port: { state: 'needless' } }, nextStep: { alarm: false } });
  repository.git('branch', '--force', 'production', fix.branch);
  await check();
  await until(id, { status: 'resolved', hotfix: { targets: [{ bug: 'gone' }, { bug: 'gone' }] } });
});
