import { expect } from 'vitest';
import { api } from '@/lib/contracts/api';
import { createRepository } from '../../support/repository';
import { operatorTeam } from './team';

export const price = (cents) => ({ 'shop/price.sh': `echo ${cents}\n` });
export const REPRODUCER = '#!/bin/sh\ntest "$(sh shop/price.sh)" = 100 || { echo "wrong price"; exit 1; }\n';

/** The quickest project that a real runner can work on, with one commit that made its price wrong. */
export async function pricesProject({ rules = {}, settings = {}, prepare = () => {} } = {}) {
  const repository = createRepository();
  repository.commit('Set a price', {
    ...price(100),
    'tax/rate.sh': 'echo 20\n',
    'check.sh': 'test -n "$(sh shop/price.sh)"\n',
  });
  const culprit = repository.commit('Raise the price', price(999));
  prepare(repository);
  const team = operatorTeam();
  const project = await team.addProject(repository.path, {
    rules: { watchMinutes: 0, ...rules },
    settings: { test: 'sh check.sh', ...settings },
  });
  const file = (fields = {}) =>
    team.file(project, {
      title: 'The price is wrong',
      description: 'It shows 999, and should be 100.',
      reproducer: REPRODUCER,
      ...fields,
    });
  return {
    ...{ team, project, repository, culprit, file },
    investigate: async (fields) => team.settled((await file(fields)).id),
    check: () => team.call(api.checkBranch, { params: { id: project.id } }),
    post: async (endpoint, id, body) => (await team.call(endpoint, { params: { id }, body }), team.settled(id)),
    /** For what comes with no job of the issue's own. */
    async until(id, shape) {
      await expect.poll(() => team.issue(id), { interval: 200 }).toMatchObject(shape);
      return team.issue(id);
    },
  };
}
