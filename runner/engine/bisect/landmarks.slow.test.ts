import { expect, test } from 'vitest';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { firstParentLine, readHistory } from './history';
import { findLandmarks } from './landmarks';

test('releases are found by any form of tag, on other branches and in version files', async () => {
  const repository = createRepository();
  const version = (number) => ({ 'package.json': `{\n  "version": "${number}",\n  "private": true\n}\n` });
  const inFile = repository.commit('Start', version('0.9.1'));
  const tagged = repository.commit('Go on', version('1.0.0'));
  repository.git('tag', 'shop-1.0.0');
  const fork = repository.commit('Fork here');
  repository.git('switch', '--quiet', '--create', 'stable');
  repository.commit('Backport');
  repository.git('tag', '--annotate', '--message', 'Release', '@acme/shop@1.0.1');
  repository.git('switch', '--quiet', 'main');
  repository.commit('Candidate');
  repository.git('tag', 'v2.0.0-rc.1');
  const bad = repository.commit('Next');
  repository.git('tag', 'v2.0.0');
  repository.commit('Today');

  await withTestContext(repository.path, {}, async ({ workspace }) => {
    const history = await readHistory(workspace.repository, workspace.base);
    const line = firstParentLine(history, workspace.base);
    const found = async (text) => {
      const { hints, praised } = await findLandmarks(workspace, history, line, text);
      return [hints, praised].map((places) => places.map((place) => line[place].sha));
    };
    expect(await found('Broken in 2.0. It worked in 1.0.1.')).toEqual([[fork, bad], [fork]]);
    expect(await found('Fine in v1.0')).toEqual([[tagged], [tagged]]);
    expect(await found('Broken since 1.0.1')).toEqual([[tagged, fork], [tagged]]);
    expect(await found(`It comes from ${fork}`)).toEqual([[fork, tagged], []]);
    expect(await found('Version: 0.9.1')).toEqual([[inFile], []]);
    expect(await found('Node 18.13.0')).toEqual([[], []]);
  });
});
