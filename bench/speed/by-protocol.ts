import { api } from '@/lib/contracts/api';
import { PROTOCOL, runnerApi } from '@/lib/contracts/runner-protocol';
import { connectRunner } from '@/runner/worker/connect-runner';
import { REPORT, type Site } from './site';

/** A runner that speaks the protocol through the real one's client, and executes nothing. */
export async function idleRunner({ url, call: asAdmin }: Site, name: string) {
  const { secret } = await asAdmin(api.createToken, { body: { name, kind: 'runner' } });
  const call = connectRunner(url, secret);
  const runner = { name, version: '0', sandbox: 'none', unconfined: true, protocol: PROTOCOL } as const;

  return async function claim() {
    const { job } = await call(runnerApi.claim, { body: { runner: { ...runner, agents: [] }, waitSeconds: 0 } });
    if (!job) return null;
    const { id, attempt } = job;
    const result = { type: 'blocked', reason: 'Nothing was executed.' } as const;
    return {
      log: (from: number, texts: string[]) =>
        call(runnerApi.record, {
          params: { id },
          body: { attempt, from, events: texts.map((text) => ({ type: 'log' as const, text })) },
        }),
      finish: () => call(runnerApi.finish, { params: { id }, body: { attempt, result: { ...result, runIds: [] } } }),
    };
  };
}

/** Queues the first job of so many new issues. */
export async function queueJobs({ call }: Site, count: number): Promise<void> {
  const project = await call(api.createProject, {
    body: { name: 'Queued', repoUrl: 'https://git.invalid/queued.git' },
  });
  for (let n = 0; n < count; n++) await call(api.createIssue, { body: { ...REPORT, projectId: project.id } });
}
