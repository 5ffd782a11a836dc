import { expect, test } from 'vitest';
import { ProjectConfig } from '@/lib/contracts/project-config';
import { settingsOf, valuesOf } from './values';

const savedUnchanged = (settings: ProjectConfig) =>
  JSON.parse(JSON.stringify(settingsOf(valuesOf({ name: 'Shop', repoUrl: '/shop', branch: null, settings }))));

test('saving the form keeps every setting that there is', () => {
  const settings = {
    workdir: 'web',
    setup: 'npm ci',
    build: '',
    test: 'npm test',
    smoke: 'npm run smoke',
    lint: 'npm run lint',
    typecheck: 'tsc',
    testReport: 'junit.xml',
    env: { TZ: 'UTC', EMPTY: '' },
    services: [{ name: 'cache', command: 'redis-server', ready: 'tcp://127.0.0.1:6379' }],
    app: { command: 'npm start', ready: 'http://127.0.0.1:3000' },
    timeouts: { test: 1.5 },
    memoryMb: 512,
    tmpMb: 64,
    processes: 100,
    diskMb: 2000,
    network: true,
    parallel: false,
    guidance: 'Use tabs.',
  };
  expect(Object.keys(settings).sort()).toEqual(Object.keys(ProjectConfig.shape).sort());
  expect(savedUnchanged(settings)).toEqual(settings);
});

test('an untouched form sets nothing, so the repository still decides', () => {
  expect(savedUnchanged({})).toEqual({});
});
