import { beforeAll, describe, expect, it } from 'vitest';
import { forged, inquestIn, savedOnWindows } from '../support/cli';
import { createRepository, temporaryFolder } from '../support/repository';
import { price, rpShop } from './shop';

const BREAKS_THE_TAX = { ...price(100), 'shop/tax.sh': 'echo 0\n' };

let shop, bundle, inquest;
const verify = (input, ...flags) => inquest.json(['verify', '-', ...flags], { input });
const resultOf = ({ checks }, key) => checks.find((check) => check.key === key)?.result;

beforeAll(async () => {
  shop = rpShop();
  const clone = temporaryFolder();
  shop.git('clone', '--quiet', shop.path, clone);
  inquest = inquestIn(clone);
  await shop.inquest(['fix', '--patch', '-'], { input: shop.patchFor(price(100)) });
  bundle = shop.inquest.read('.rp/issues/9/fix.proof.json');
});

it('replays a bundle in another clone, however it was saved, and leaves that clone alone', async () => {
  const { exitCode, stdout } = await inquest(['verify', '-'], { input: savedOnWindows(bundle) });
  expect(stdout).toMatch(
    /passed +The reproducer fails without the patch[^]*\n\nVerified: the proof passes on \w{12}\.$/,
  );
  expect([exitCode, inquest.read('shop/price.sh')]).toEqual([0, 'echo 999\n']);
  expect((await inquest(['verify', '-', '--show'], { input: bundle })).stdout).toMatch(/Patch:\ndiff[^]*\+echo 100/);
});

it('tells a changed bundle from a file that is none, and from the wrong clone', async () => {
  const changed = await verify(bundle.replace('+echo 100', '+echo 101'));
  expect(changed).toMatchObject({ exit: 1, error: { message: expect.stringContaining('digest does not match') } });
  expect(await verify(bundle.slice(0, 500))).toMatchObject({
    exit: 2,
    error: { message: expect.stringContaining('cut off') },
  });
  expect(await inquest.json(['verify', '-'], { input: bundle, cwd: createRepository().path })).toMatchObject({
    exit: 4,
  });
});

describe('a forged bundle with a digest that matches', () => {
  it('fails if its patch does not fix the bug', async () => {
    const replay = await verify(forged(bundle, (one) => (one.patch = shop.patchFor(price(101)))));
    expect([replay.exit, resultOf(replay, 'reproducer:with')]).toEqual([1, 'failed']);
  });

  it('fails if its reproducer can never show a bug', async () => {
    const replay = await verify(forged(bundle, (one) => (one.reproducer.script = 'exit 0\n')));
    expect([replay.exit, resultOf(replay, 'reproducer:before')]).toEqual([1, 'failed']);
  });

  it('fails if it records a concern as passed', async () => {
    const polish = (one) =>
      one.checks.forEach(
        (check) =>
          check.key === 'regression_test:test' && Object.assign(check, { result: 'passed', summary: 'It has a test.' }),
      );
    expect(await verify(forged(bundle, polish))).toMatchObject({
      exit: 1,
      problems: ['Recorded, but not confirmed: It has a test.'],
    });
  });

  it('cannot put its own test command or set-up in place of the repository’s, unless that is asked for', async () => {
    const settings = { test: 'true', setup: 'echo true > check.sh' };
    const vacuous = forged(bundle, (one) => Object.assign(one, { patch: shop.patchFor(BREAKS_THE_TAX), settings }));
    const replay = await verify(vacuous);
    expect(replay).toMatchObject({ exit: 1, settings: { left: settings } });
    expect(resultOf(replay, 'suite:tests')).toBe('failed');
    const trusted = await inquest(['verify', '-', '--trust-settings'], { input: vacuous });
    expect(trusted).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/come from the bundle.*\n {2}.*\n {2}test: "true"/),
    });
  });
});

it('honours a waiver only if asked to', async () => {
  const { inquest: local, patchFor } = rpShop();
  const flags = ['--waive', 'guard:control:.npmrc', '--reason', 'It is needed'];
  expect(
    (await local(['fix', '--patch', '-', ...flags], { input: patchFor({ ...price(100), '.npmrc': 'fund=false\n' }) }))
      .exitCode,
  ).toBe(0);
  const again = (...more) => local(['verify', '.rp/issues/9/fix.proof.json', ...more]);
  expect(await again()).toMatchObject({ exitCode: 1, stdout: expect.stringMatching(/not honoured.*\n.*It is needed/) });
  expect(await again('--trust-waivers')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/waived +The patch changes/),
  });
});
