import { expect, it } from 'vitest';
import { mayTake, NEW_RUNNER, whyUnserved } from './runner-fit';

const runner = (abilities = {}) => ({ labels: [], protocol: 2, agents: [], takes: 'any job', ...abilities });

it.each([
  [{ labels: [], need: null }, [], /^No runner is online\.$/],
  [
    { labels: ['gpu', 'arm'], need: null },
    [runner({ labels: ['gpu'] }), runner({ labels: ['arm'] })],
    /labels `gpu` and `arm`/,
  ],
  [
    { labels: ['gpu'], need: NEW_RUNNER },
    [runner({ labels: ['gpu'], protocol: 1 }), runner()],
    /label `gpu` is too old/,
  ],
  [{ labels: [], need: 'codex' }, [runner({ agents: null })], /can run Codex/],
])('says why no runner takes %j', (job, online, reason) => {
  expect(whyUnserved(job, { online, full: [] })).toMatch(reason);
});

it('blames a full disk only if its runner would take the job, and no other will', () => {
  const full = [runner({ name: 'Old box' })];
  expect(whyUnserved({ labels: [], need: null }, { online: [], full })).toContain('`Old box` is full');
  expect(whyUnserved({ labels: [], need: null }, { online: [runner()], full })).toBeNull();
  expect(whyUnserved({ labels: ['gpu'], need: null }, { online: [runner()], full })).toContain('label `gpu`');
});

it('leaves an agent’s job to a runner that has the agent, unless that one lacks the labels', () => {
  const online = [runner({ labels: ['gpu'] }), runner({ agents: ['codex'] })];
  const takers = (labels) => online.map((each) => mayTake(each, { labels, need: 'codex' }, online));
  expect(takers([])).toEqual([false, true]);
  expect(takers(['gpu'])).toEqual([true, false]);
});
