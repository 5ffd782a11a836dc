import { QueryClient, QueryObserver } from '@tanstack/react-query';
import { expect, onTestFinished, test } from 'vitest';
import { createRefresher } from './refresher';

/** A query on screen whose fetches read the server's value at once, and answer later. */
function watch(server: { value: number }) {
  const client = new QueryClient();
  const reads: number[] = [];
  const queryFn = () => {
    reads.push(server.value);
    return new Promise((answer) => setImmediate(answer, server.value));
  };
  onTestFinished(new QueryObserver(client, { queryKey: ['issue', 'a'], queryFn }).subscribe(() => {}));
  return { reads, shown: () => client.getQueryData(['issue', 'a']), refresh: createRefresher(client) };
}

test('a change that arrives during the first fetch is not missed', async () => {
  const server = { value: 1 };
  const { shown, refresh } = watch(server);
  server.value = 2;
  await refresh(['issue', 'a']);
  expect(shown()).toBe(2);
});

test('a burst of changes costs a few fetches and ends on the newest value', async () => {
  const server = { value: 0 };
  const { reads, shown, refresh } = watch(server);
  await Promise.all(Array.from({ length: 100 }, () => (server.value++, refresh(['issue', 'a']))));
  expect(shown()).toBe(100);
  expect(reads.length).toBeLessThanOrEqual(3);
});
