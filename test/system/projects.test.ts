import { expect, it } from 'vitest';
import { newTeam } from './support/team';

it('removes a project only while it has no issues', async () => {
  const team = await newTeam();
  const unused = await team.addProject('https://git.invalid/a.git');
  const used = await team.addProject('https://git.invalid/b.git');
  await team.file(used, { start: false });
  const statuses = [];
  for (const { id } of [unused, unused, used])
    statuses.push((await team.send('DELETE', `/api/v1/projects/${id}`)).status);
  expect(statuses).toEqual([200, 404, 409]);
});
