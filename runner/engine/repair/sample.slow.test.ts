import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { buildRepository } from '@/lib/server/issues/sample/build-repository';
import { temporaryFolder } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { propose } from './propose';

const SCRIPT = `#!/bin/sh
node --input-type=module - <<'END'
import assert from 'node:assert';
import { checkout } from 'shop';
assert.strictEqual(checkout([{ sku: 'MUG', cents: 2500, quantity: 2 }]).shipping, 0);
END
`;
const CAUSE = { file: 'src/shipping.js', line: 6 };
const CONFIRMED = "+  if (speed === 'standard' && subtotal >= FREE_FROM) return 0;";
const DAY_MS = 86_400_000;

/** Lets the time limit pass at the moment when the search reports this step. */
function runningOutAt(step, recorder) {
  const now = Date.now;
  return {
    record(event) {
      if (step && event.type === 'progress' && step.test(JSON.stringify(event))) {
        const spy = vi.spyOn(Date, 'now').mockImplementation(() => now() + DAY_MS);
        onTestFinished(() => spy.mockRestore());
      }
      recorder.record(event);
    },
  };
}

/** The coupons' line is the first suspect, since `0` to `-1` there also gets the example its free shipping. */
async function repairShop({ settings, work, cutAt, ruledOut, withCulprit = true } = {}) {
  const path = join(temporaryFolder(), 'shop.git');
  await buildRepository('examples/shop/history', path);
  return withTestContext(path, { settings }, async (context) => {
    const { repository, base } = context.workspace;
    const [sha, parent] = (await repository.git(['rev-parse', `${base}~3`, `${base}~4`])).split('\n');
    const suspects = [{ file: 'src/coupons.js', line: 7 }, { file: 'src/shipping.js', line: 1 }, CAUSE];
    const job = {
      issue: { report: { title: 'Shipping is charged', description: '' } },
      reproducer: { script: SCRIPT, failures: 3, total: 3, output: '', regressionTest: null },
      culprit: withCulprit ? { commit: { sha, subject: 'Add express delivery' }, parent } : null,
      suspects: suspects.map((at) => ({ ...at, reasons: [], excerpt: { firstLine: 1, code: '' } })),
      diagnosis: { at: CAUSE, confidence: 'high' },
      maxOptions: 3,
      ruledOut: (await ruledOut?.(context.workspace)) ?? [],
    };
    const recorder = runningOutAt(cutAt, context.recorder);
    const { proposals, tried } = await propose({ ...context, recorder }, job, work);
    const added = proposals.map(({ patch }) => patch.match(/^\+(?!\+\+).*/gm)?.join('\n'));
    return { proposals, tried, added };
  });
}

describe('repairing the sample', () => {
  it('recommends the confirmed fix, and offers nothing that only games the example', async () => {
    const { proposals, added } = await repairShop();
    expect(added[0]).toBe(CONFIRMED);
    expect(proposals[0].support).not.toBeNull();
    expect(proposals[0].pros).toContain('No test of the project newly fails.');
    expect(added.join('\n')).not.toMatch(/4999|-1|[-+] 1/);
  });

  it.each([
    ['time, before any input was varied', { cutAt: /Varying/ }, /time limit/],
    ['time, in the middle of the search', { cutAt: /Undoing/ }, /time limit/],
    ['work', { work: 0, withCulprit: false }, /work/],
  ])('offers the confirmed fix and recommends nothing when it runs out of %s', async (_, cut, why) => {
    const { proposals, added, tried } = await repairShop(cut);
    expect(added).toEqual([CONFIRMED]);
    expect(proposals[0].support).toBeNull();
    expect(proposals[0].cons).toContain('The search ended before it could be compared with every likely edit.');
    expect(tried).toMatch(why);
  });

  it('does not offer a fix that was ruled out again, though it came with another test, nor a bent number', async () => {
    async function ruledOut({ repository, base }) {
      const fixed = (await repository.readFile(base, CAUSE.file)).replace('> FREE', '>= FREE');
      const tree = await repository.writeTree(base, { [CAUSE.file]: fixed, 'test/free.test.js': '// Another test\n' });
      return [await repository.diff(base, tree), 'not a patch'];
    }
    const { added, tried } = await repairShop({ ruledOut, work: 5000 });
    expect(tried).toMatch(/made the reproducer pass/);
    expect(added).not.toContain(CONFIRMED);
    expect(added.join('\n')).not.toMatch(/4999|-1|[-+] 1/);
  });

  it('claims nothing of the tests when the test command runs none', async () => {
    const { proposals } = await repairShop({ settings: { test: 'no-such-runner' }, work: 0, withCulprit: false });
    expect(proposals[0].pros.join(' ')).not.toMatch(/test/i);
    expect(proposals[0].cons).toContainEqual(expect.stringContaining('did not run the project’s tests'));
  });
});
