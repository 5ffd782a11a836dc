import { expect, it, onTestFinished, vi } from 'vitest';
import { countRequest, inTurn } from './fair-share';

it('refuses a caller’s request past the limit until the minute ends, and nobody else’s', async () => {
  vi.stubEnv('INQUEST_RATE_LIMIT', '2').useFakeTimers();
  onTestFinished(() => void vi.unstubAllEnvs().useRealTimers());
  const [script, person] = [{ tokenId: 'a', userId: null }, { userId: 'b' }];
  await countRequest(script);
  await countRequest(script);
  vi.advanceTimersByTime(50_000);
  await expect(countRequest(script)).rejects.toThrow('2 requests a minute for one token or person. Try again in 10 s');
  await expect(countRequest(person)).resolves.toBeUndefined();
  vi.advanceTimersByTime(10_000);
  await expect(countRequest(script)).resolves.toBeUndefined();
});

it('serves one team while another’s flood waits, and refuses that flood past its limit', async () => {
  let release;
  const stuck = new Promise((resolve) => (release = resolve));
  let started = 0;
  const flood = Array.from({ length: 1000 }, () => inTurn('flood', () => (started++, stuck)));
  expect(await inTurn('quiet', () => 'served')).toBe('served');
  await expect.poll(() => started).toBe(8);

  flood.push(...Array.from({ length: 1008 }, () => inTurn('flood', () => stuck)));
  await expect(inTurn('flood', () => stuck)).rejects.toThrow('2000 waiting requests');
  release();
  await Promise.all(flood);
  expect(started).toBe(1000);
});

it('starts another team’s request ahead of a flood that came before it', async () => {
  const order = [];
  const teams = [...Array(8).fill('loud'), 'calm'];
  await Promise.all(teams.map((team) => inTurn(team, () => order.push(team))));
  expect(order.indexOf('calm')).toBe(1);
});
