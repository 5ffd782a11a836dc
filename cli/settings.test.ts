import fc from 'fast-check';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { Refusal } from './bootstrap/messages.js';
import { readSettings } from './settings';

describe('the settings of a start', () => {
  it('default to loopback, port 3000 and a data folder here, also when they are set but empty', () => {
    const empty = { PORT: '', INQUEST_HOST: '', INQUEST_URL: '', DATABASE_URL: '', INQUEST_SECRET: '' };
    for (const env of [{}, empty]) {
      expect(readSettings(env)).toEqual({
        port: 3000,
        host: '127.0.0.1',
        localUrl: 'http://127.0.0.1:3000',
        publicUrl: 'http://127.0.0.1:3000',
        dataDir: path.resolve('.inquest'),
        concurrency: 2,
        warnings: [],
      });
    }
  });

  it.each([
    ['0.0.0.0', 'http://127.0.0.1:8080'],
    ['::', 'http://[::1]:8080'],
    ['inquest.test', 'http://inquest.test:8080'],
  ])('reach an app that listens on %s at %s, whatever its public address', (host, localUrl) => {
    const settings = readSettings({ PORT: '8080', INQUEST_HOST: host, INQUEST_URL: 'https://bugs.example.com/' });
    expect(settings).toMatchObject({ localUrl, publicUrl: 'https://bugs.example.com' });
  });

  it('warn of an admin token that could be guessed', () => {
    expect(readSettings({ INQUEST_ADMIN_TOKEN: 'admin' }).warnings).toEqual([expect.stringContaining('guessed')]);
    expect(readSettings({ INQUEST_ADMIN_TOKEN: 't'.repeat(20) }).warnings).toEqual([]);
  });

  it('take a database that is reached through a socket folder', () => {
    const url = 'postgresql://inquest@/inquest?host=/var/run/postgresql';
    expect(readSettings({ DATABASE_URL: url }).databaseUrl).toBe(url);
  });

  it.each([
    ['PORT', 'http'],
    ['PORT', '0'],
    ['PORT', '65536'],
    ['PORT', '80.5'],
    ['PORT', '0x50'],
    ['INQUEST_HOST', 'http://localhost'],
    ['INQUEST_URL', 'bugs.example.com'],
    ['INQUEST_URL', 'https://example.com/inquest'],
    ['INQUEST_SECRET', 'short'],
    ['INQUEST_SMTP_URL', 'mail.example.com'],
    ['INQUEST_PROXIES', 'true'],
    ['INQUEST_PRIVATE_ADDRESSES', 'true'],
    ['INQUEST_PRIVATE_ADDRESSES', '10.0.0.1,10.0.0.0/33'],
    ['INQUEST_LABELS', 'a/b'],
    ['INQUEST_CONCURRENCY', '-1'],
    ['DATABASE_URL', 'mysql://root@localhost/inquest'],
  ])('refuse %s=%s by name', (name, value) => {
    expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} must [^\n]+$`));
  });

  it.each([
    ['INQUEST_MAIL_FROM', { INQUEST_SMTP_URL: 'smtp://127.0.0.1', INQUEST_MAIL_FROM: 'a@example.com\nBcc: b' }],
    ['INQUEST_GITHUB_CLIENT_SECRET', { INQUEST_GITHUB_CLIENT_ID: 'a' }],
    [
      'INQUEST_OIDC_ISSUER',
      { INQUEST_OIDC_ISSUER: 'http://id.example.com', INQUEST_OIDC_CLIENT_ID: 'a', INQUEST_OIDC_CLIENT_SECRET: 'b' },
    ],
  ])('refuse mail or a provider that is half set up, naming %s', (name, env) => {
    expect(() => readSettings(env)).toThrow(new RegExp(`^${name} must`));
  });

  it('are read or refused in one line, whatever they hold', () => {
    const name = fc.constantFrom('PORT', 'INQUEST_HOST', 'INQUEST_URL', 'DATABASE_URL', 'INQUEST_CONCURRENCY');
    const property = fc.property(name, fc.string({ unit: 'binary-ascii' }), (setting, value) => {
      let settings;
      try {
        settings = readSettings({ [setting]: value });
      } catch (error) {
        return error instanceof Refusal && !error.message.includes('\n');
      }
      return URL.canParse(settings.localUrl) && settings.port > 0 && settings.concurrency > 0;
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
