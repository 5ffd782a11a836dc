import { setTimeout as delay } from 'node:timers/promises';
import { api } from '@/lib/contracts/api';
import { connect } from '@/lib/contracts/call';
import type { Issue } from '@/lib/contracts/issue';
import { startInstance } from '@/test/support/instance';
import { createRepository } from '@/test/support/repository';

const stops: (() => unknown)[] = [];

export const afterwards = (stop: () => unknown) => void stops.push(stop);

/** Stops what the last benchmark started. */
export async function stopAll(): Promise<void> {
  for (const stop of stops.splice(0).reverse()) await stop();
}

/** A real instance. Those of one run share their secret and token, so that they can be copies of one app. */
export async function startBenchInstance({ runner = false, env = {} }: Parameters<typeof startInstance>[0] = {}) {
  const same = { INQUEST_SECRET: 's'.repeat(32), INQUEST_ADMIN_TOKEN: 't'.repeat(32), INQUEST_RATE_LIMIT: '0' };
  const instance = await startInstance({ runner, env: { ...same, ...env } });
  afterwards(instance.stop);
  const call = connect({ url: instance.url, token: instance.adminToken });

  async function until(id: string, holds: (issue: Issue) => boolean): Promise<Issue> {
    for (;;) {
      const issue = await call(api.getIssue, { params: { id } });
      if (holds(issue)) return issue;
      await delay(500);
    }
  }
  return { ...instance, call, settled: (id: string) => until(id, ({ busy }) => !busy) };
}

export type BenchInstance = Awaited<ReturnType<typeof startBenchInstance>>;

export const source = (start: number) =>
  `exports.total = (items) => items.reduce((sum, item) => sum + item, ${start});\n`;

export const testFile = (name: string, body: string) =>
  `const assert = require('node:assert');\nconst { total } = require('../total');\nrequire('node:test').test('${name}', async () => { ${body} });\n`;

export const REPORT = {
  title: 'Totals are off by one',
  description: 'total([1, 2]) gives 4 instead of 3.',
  reproducer: `#!/bin/sh\nnode -e "require('assert').equal(require('./total').total([1, 2]), 3)"\n`,
};

/** A small library with one regression. Its test suite first runs `slowPart`. */
export function buggyLibrary(slowPart = '') {
  const repository = createRepository();
  repository.commit('Add up items', {
    'package.json': JSON.stringify({ name: 'totals', scripts: { test: 'node --test' } }),
    'total.js': source(0),
    'test/total.test.js': testFile('grows', `${slowPart}; assert.ok(total([1, 2]) > total([1]))`),
  });
  repository.commit('Tidy', { 'total.js': source(1) });
  return repository;
}
