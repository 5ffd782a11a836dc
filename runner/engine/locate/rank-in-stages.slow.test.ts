import { expect, test, vi } from 'vitest';
import { createFindingsRecorder } from '@/runner/investigators/agents/findings-recorder';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { onBase } from '../bug/run-reproducer';
import { coverReproducer } from './cover';
import { rankInStages } from './rank-in-stages';

const issue = { report: { title: 'The discount is wrong' }, notes: [], logs: [] };
const script = `node -e "require('node:assert').strictEqual(require('./shop').discount(10), 9)"`;
const reproducer = { script, reportText: '', failures: 3, total: 3 };

function shop() {
  const repository = createRepository();
  repository.commit('Start', {
    'shop.js': 'exports.discount = (price) => {\n  return price + 1;\n};\nexports.idle = () => {\n  return 0;\n};\n',
  });
  return repository.path;
}

test('shows suspects and gives the executed lines while the suite still runs', async () => {
  const cancel = new AbortController();
  const options = { settings: { test: 'sleep 500' }, signal: cancel.signal };
  await withTestContext(shop(), options, async (context, events) => {
    const ranking = rankInStages(context, issue, reproducer);
    const lines = (await ranking.executed).get('shop.js');
    expect([lines.has(2), lines.has(5)]).toEqual([true, false]);
    const { suspects } = await vi.waitUntil(() => events.find(({ suspects }) => suspects), { timeout: 60_000 });
    expect(suspects[0]).toMatchObject({ file: 'shop.js', line: 2 });
    cancel.abort(new Error('Cancelled.'));
    await expect(ranking.finish({ reproducer })).rejects.toThrow('Cancelled.');
  });
});

test('the last ranking has what the history showed, and replaces the first', async () => {
  await withTestContext(shop(), {}, async (context, events) => {
    const recorder = createFindingsRecorder(context.recorder);
    const ranking = rankInStages({ ...context, recorder }, issue, reproducer);
    const { suspects } = await ranking.finish({ reproducer, culpritLines: [{ file: 'shop.js', line: 2 }] });
    const reasons = events.flatMap((event) => event.suspects?.[0].reasons.join(' ') ?? []);
    expect(reasons.map((text) => text.includes('The commit that brought the bug'))).toEqual([false, true]);
    expect(recorder.read([]).suspects).toEqual(suspects);
  });
});

test('a build with no source maps is traced through its source', async () => {
  const repository = createRepository();
  repository.commit('Start', {
    'package.json': '{ "main": "dist/index.js" }',
    'src/index.ts': "export * from './shop';\n",
    'src/shop.ts':
      'export const idle = () => {\n  return 0;\n};\nexport function discount(price: number) {\n  return price + 1;\n}\n',
  });
  const executedWith = (built) => {
    const settings = { build: `mkdir dist && echo 'exports.discount = (p) => ${built};' > dist/index.js` };
    return withTestContext(repository.path, { settings }, (context) => {
      const loadsPackage = { ...reproducer, script: script.replace('./shop', './') };
      return onBase(context.workspace, (checkout) => coverReproducer(context, checkout, loadsPackage));
    });
  };
  const lines = (await executedWith('p + 1')).get('src/shop.ts');
  expect([lines.has(5), lines.has(2)]).toEqual([true, false]);
  expect((await executedWith('p + 2')).size).toBe(0);
});
