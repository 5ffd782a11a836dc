import { expect, it } from 'vitest';
import { runnerEnvironment } from './local-runner';

it('gives the local runner its token and the tools of the host, and nothing that opens the app', () => {
  const host = { PATH: '/usr/bin', HOME: '/home/inquest', HTTPS_PROXY: 'http://proxy.test', SSH_AUTH_SOCK: '/agent' };
  const app = ['DATABASE_URL', 'PGPASSWORD', 'AUTH_SECRET', 'INQUEST_SECRET', 'INQUEST_ADMIN_TOKEN', 'INQUEST_TOKEN'];
  const env = {
    ...host,
    ...Object.fromEntries(
      [...app, 'INQUEST_SMTP_URL', 'INQUEST_OIDC_CLIENT_SECRET', 'INQUEST_GITHUB_CLIENT_SECRET'].map((name) => [
        name,
        'secret',
      ]),
    ),
  };
  expect(runnerEnvironment(env, 'runner-token')).toEqual({ ...host, INQUEST_TOKEN: 'runner-token' });
});
