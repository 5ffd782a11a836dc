import { describe, expect, test } from 'vitest';
import { onBase, runReproducer } from '@/runner/engine/bug/run-reproducer';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { narrowToHunks } from '../diagnose/test-hunks';
import { findCulprit } from './find-culprit';

/** The set-up installs the lock file as the dependency, unless that says that it is gone from the registry. */
const setup = '! grep gone yarn.lock && mkdir node_modules && cp yarn.lock node_modules/dep.sh';
const script =
  'got=$(sh total.sh 2>&1) || { echo "$got"; exit 1; }; [ "$got" = 4 ] || { echo "expected 4, got $got"; exit 1; }';
const USES_DEP = '. ./node_modules/dep.sh; echo $((N + EXTRA))';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
/** Each commit has dependencies of its own. */
const state =
  (code, dependency = 'N=4') =>
  (at) => ({ 'total.sh': `${code}\n`, 'yarn.lock': `${dependency} # ${at}\n` });

function bisect(history, { settings, check = script, reportText = '', tags = {}, executed = ['total.sh'] } = {}) {
  const repository = createRepository();
  const commits = history.map((files, at) => repository.commit(`Change ${at}`, files));
  for (const [tag, at] of Object.entries(tags)) repository.git('tag', tag, commits[at]);
  // One at a time, so that the work is the same on any machine.
  return withTestContext(
    repository.path,
    { settings: { setup, parallel: false, ...settings } },
    async (plain, events) => {
      const reproducer = { script: check, reportText, failures: 3, total: 3 };
      const { run } = await onBase(plain.workspace, (checkout) =>
        runReproducer(plain.workspace, checkout, reproducer, { label: 'Today', quiet: true }),
      );
      const work = { setup: 0, build: 0 };
      const counted = (request) => ({
        ...request,
        onStep: (step) => (step in work && work[step]++, request.onStep?.(step)),
      });
      const withCheckout = (request, use) => plain.workspace.withCheckout(counted(request), use);
      const context = { ...plain, workspace: { ...plain.workspace, withCheckout } };
      const lines = new Map(executed.map((file) => [file, new Set([1])]));
      const bug = { ...reproducer, output: run.output };
      const result = await findCulprit(context, { bug, executed: async () => lines });

      const probes = new Map(events.flatMap(({ probe }) => (probe ? [[probe.sha, probe]] : [])));
      const labelsOf = (sha) => probes.get(sha).runIds.map((id) => events.find(({ run }) => run?.id === id).run.label);
      const recorded = events.flatMap(({ culprit }) => culprit ?? []);
      expect(recorded).toEqual(result.culprit ? [result.culprit] : []);
      for (const { commit, parent } of recorded)
        expect([commit.sha, parent].flatMap(labelsOf).join()).not.toContain('without');
      const searchWork = { ...work };
      const hunks = await narrowToHunks(context, bug, result, lines);
      const at = (found) => (found ? commits.indexOf(found.commit.sha) : null);
      const skipped = events.filter(({ probe }) => probe?.result === 'skipped').length;
      return {
        ...result,
        skipped,
        at: at(result.culprit),
        rangeAt: at(result.range),
        work: searchWork,
        allWork: work,
        hunks,
      };
    },
  );
}

describe('with other dependencies in every commit', () => {
  test('only the culprit and its parent are installed', async () => {
    const history = [...times(9, state(`EXTRA=0; ${USES_DEP}`)), ...times(15, state(`EXTRA=1; ${USES_DEP}`))];
    expect(await bisect(history)).toMatchObject({ at: 9, work: { setup: 2 } });
  });

  test('an upgrade that brought the bug is found, though every commit has the bug with today’s dependencies', async () => {
    const code = `EXTRA=0; ${USES_DEP}`;
    expect((await bisect([...times(4, state(code)), ...times(5, state(code, 'N=5'))])).at).toBe(4);
  });

  test('so is one that came after the oldest commit that can still be installed', async () => {
    const code = `EXTRA=0; ${USES_DEP}`;
    const history = [...times(2, state(code, 'N=4 # gone')), ...times(5, state(code)), ...times(3, state(code, 'N=5'))];
    expect((await bisect(history)).at).toBe(7);
  });

  test('a commit that looks guilty only with today’s dependencies is not blamed', async () => {
    const history = [
      ...times(2, state(`EXTRA=-1; ${USES_DEP}`, 'N=5')),
      ...times(2, state(`EXTRA=0; ${USES_DEP}`, 'N=4')),
      ...times(3, state(`EXTRA=0; ${USES_DEP}`, 'N=5')),
    ];
    expect((await bisect(history)).at).toBe(4);
  });

  test('commits that cannot run with today’s dependencies run with older ones', async () => {
    const old = (extra) => state(`. ./node_modules/dep.sh; echo $((\${OLD?} + ${extra}))`, 'OLD=4');
    const history = [...times(3, old(0)), ...times(6, old(1)), ...times(2, state(`EXTRA=1; ${USES_DEP}`))];
    // Two installs where today's dependencies stop working, and two at the culprit.
    expect(await bisect(history)).toMatchObject({ at: 3, work: { setup: 4 } });
  });

  test('a commit between good and bad that misses a dependency is installed at once, and lends it to its neighbours', async () => {
    const needy = (extra) =>
      state(`grep -q old node_modules/dep.sh || { echo "no module named old"; exit 1; }; echo ${extra}`, '# old');
    const history = [state('echo 4')(0), ...times(9, needy(4)), ...times(11, needy(5)), state('echo 5')(0)];
    const found = await bisect(history, { reportText: 'It worked in 1.2.', tags: { 'v1.2.0': 0 } });
    expect(found).toMatchObject({ at: 10, skipped: 0 });
    expect(found.work.setup).toBeLessThanOrEqual(3);
  });

  test('no commit is named if it can no longer be installed, but its hunk is found', async () => {
    const history = [
      ...times(2, state('echo 4', '# gone')),
      ...times(2, state('echo 5', '# gone')),
      state('echo 5')(0),
    ];
    const { at, rangeAt, finding, hunks } = await bisect(history);
    expect([at, rangeAt, hunks.undos[0][0].file]).toEqual([null, 2, 'total.sh']);
    expect(finding).toMatch(/not named as the culprit.*ran without its own dependencies.*The set-up command/);
  });

  test('a bug in the source that is as old as its feature takes no install', async () => {
    const history = [...times(10, state('echo "usage: no total yet"; exit 1')), ...times(20, state('echo 5'))];
    const { at, work, finding } = await bisect(history);
    expect([at, work.setup]).toEqual([null, 0]);
    expect(finding).toMatch(/at least to \w+ \(“Change 10”\).*as old as the feature.*ran without its own dependencies/);
  });

  test('but a release that the report calls good is installed all the same', async () => {
    const code = '[ -e node_modules/dep.sh ] && . ./node_modules/dep.sh; echo ${N:-5}';
    const history = [...times(3, state(code)), ...times(3, state(code, 'N=5'))];
    expect((await bisect(history, { reportText: 'It worked in 1.2.', tags: { 'shop@1.2.0': 1 } })).at).toBe(3);
  });
});

describe('with a build', () => {
  test('that the reproducer does not need, only the culprit, its parent and the last undo are built', async () => {
    const history = [...times(7, state('echo 4')), ...times(9, state('echo 5'))];
    const found = await bisect(history, { settings: { setup: '', build: 'touch built' } });
    expect(found).toMatchObject({ at: 7, work: { build: 2 }, allWork: { build: 3 } });
  });

  test('that a package’s entry point comes from, the source stands in for it', async () => {
    const files = (total) => (at) => ({
      'package.json': '{ "main": "dist/index.js" }',
      'src/index.js': `exports.total = require('./total');\n`,
      'src/total.js': `module.exports = ${total};\n`,
      log: `${at}`,
    });
    const check = `node -e "require('node:assert').strictEqual(require('./').total, 4)"`;
    const settings = { setup: '', build: 'cp -r src dist' };
    const found = await bisect([...times(3, files(4)), ...times(3, files(5))], { settings, check });
    expect(found).toMatchObject({ at: 3, work: { build: 2 } });
  });

  test('that brought the bug, the commit is found though the source shows it everywhere', async () => {
    const code = '[ -e built ] && cat built || echo 5';
    const files = (total) => (at) => ({ ...state(code)(at), 'build.sh': `echo ${total} > built\n` });
    const options = { settings: { setup: '', build: 'sh build.sh' }, executed: [] };
    const { at, hunks } = await bisect([...times(3, files(4)), ...times(3, files(5))], options);
    expect([at, hunks.undos[0][0].file]).toEqual([3, 'build.sh']);
  });

  test('that every commit needs, the look for a good one is bounded by work', async () => {
    const history = times(40, (at) => ({
      'source.sh': at < 25 ? `echo "usage: $${at}"; exit 1` : 'echo 5',
      log: `${at}`,
    }));
    const { at, work } = await bisect(history, { settings: { setup: '', build: 'cp source.sh total.sh' } });
    expect([at, work.build <= 17]).toEqual([null, true]);
  });
});
