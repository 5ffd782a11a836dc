import { expect, it, onTestFinished } from 'vitest';
import { freePort } from '@/cli/ports';
import { runInquest } from '../support/instance';
import { scratchFolder } from '../support/scratch';

it('serves the source with --dev', async () => {
  const port = await freePort();
  const env = { PORT: `${port}`, INQUEST_DATA_DIR: scratchFolder(), INQUEST_BUILD_DIR: '.next-test' };
  const launcher = runInquest(['start', '--dev'], env);
  onTestFinished(async () => {
    launcher.child.kill();
    await launcher.exited;
  });
  await launcher.says(/Inquest is ready/);
  expect((await fetch(`http://127.0.0.1:${port}/api/health`)).status).toBe(200);
});
