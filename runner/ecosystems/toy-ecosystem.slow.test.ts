import { expect, it, vi } from 'vitest';
import { mapFrames, parseStackTraces } from '@/runner/engine/stack-traces';
import { createRepository } from '@/test/support/repository';
import { withTestCheckout } from '@/test/support/workspace';

vi.mock('./registry', async (original) => {
  const { toy } = await import('@/test/support/toy-ecosystem');
  return { ECOSYSTEMS: [...(await original()).ECOSYSTEMS, toy] };
});

it('detects, sets up and tests a project of a new ecosystem, and reads its stack frames', async () => {
  const repository = createRepository();
  repository.commit('Start', {
    Toyfile: 'prices',
    'cart.toy':
      'echo "ToyError: no $(cat toybox/Toyfile) in $TOY_MODE mode"\necho "  via total in $PWD/cart.toy:2"\nexit 1\n',
  });

  await withTestCheckout(repository.path, {}, async ({ sh, workspace: { config, inspection } }) => {
    expect(inspection).toMatchObject({ languages: ['Toy'], testRunner: 'toytest' });

    const { run } = await sh(config.test);
    const traces = parseStackTraces(run.output);
    expect([run.exitCode, traces[0].error]).toEqual([1, 'ToyError: no prices in strict mode']);
    expect(await mapFrames(traces, { files: new Set(['cart.toy']), packages: new Map() })).toEqual([
      [{ file: 'cart.toy', line: 2, name: 'total' }],
    ]);
  });
});
