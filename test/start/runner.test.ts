import { api } from '@/lib/contracts/api';
import { connect } from '@/lib/contracts/call';
import { runInquest, startInstance } from '@/test/support/instance';
import { scratchFolder } from '@/test/support/scratch';
import { describe, expect, inject, it, onTestFinished } from 'vitest';

describe('a runner of its own', () => {
  it('joins with a token and no database, keeps its folder to itself, and drains on SIGTERM', async () => {
    const { url, adminToken, stop } = await startInstance({ runner: false });
    onTestFinished(stop);
    const call = connect({ url, token: adminToken });
    const { secret } = await call(api.createToken, { body: { name: 'Second machine', kind: 'runner' } });
    const args = ['runner', '--name=second', `--data-dir=${scratchFolder()}`];
    const env = { INQUEST_URL: url, INQUEST_TOKEN: secret };

    const runner = runInquest(args, env);
    onTestFinished(() => void runner.child.kill('SIGKILL'));
    await expect.poll(async () => (await call(api.listRunners, {})).items).toMatchObject([{ name: 'second' }]);

    const twin = runInquest(args, env);
    expect(await twin.exited).toBe(1);
    expect(twin.errors()).toContain(`Process ${runner.child.pid} is already using`);

    runner.child.kill('SIGTERM');
    expect(await runner.exited).toBe(0);
    expect(runner.output()).toContain('Finishing the jobs in hand.');
  });

  it('says in one line that its token is refused', async () => {
    const { url } = inject('instance');
    const runner = runInquest(['runner', `--url=${url}`, '--token=wrong', `--data-dir=${scratchFolder()}`]);
    expect(await runner.exited).toBe(1);
    expect(runner.errors()).toMatch(new RegExp(`^${url} refused this runner\\. Its token is wrong[^\n]+\n$`));
  });
});
