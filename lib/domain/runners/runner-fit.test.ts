import { expect, it } from 'vitest';
import { mayTake, whyUnserved } from './runner-fit';

const runner = (abilities = {}) => ({ labels: [], agents: [], takes: 'any job', ...abilities });

it.each([
  [{ labels: [], agent: null }, [], /^No runner is online\.$/],
  [
    { labels: ['gpu', 'arm'], agent: null },
    [runner({ labels: ['gpu'] }), runner({ labels: ['arm'] })],
    /labels `gpu` and `arm`/,
  ],
])('says why no runner takes %j', (job, online, reason) => {
  expect(whyUnserved(job, { online, full: [] })).toMatch(reason);
});

it('blames a full disk only if its runner would take the job, and no other will', () => {
  const full = [runner({ name: 'Old box' })];
  expect(whyUnserved({ labels: [], agent: null }, { online: [], full })).toContain('`Old box` is full');
  expect(whyUnserved({ labels: [], agent: null }, { online: [runner()], full })).toBeNull();
  expect(whyUnserved({ labels: ['gpu'], agent: null }, { online: [runner()], full })).toContain('label `gpu`');
});

it('leaves an agent’s job to a runner that has the agent, unless that one lacks the labels', () => {
  const online = [runner({ labels: ['gpu'] }), runner({ agents: ['codex'] })];
  const takers = (labels) => online.map((each) => mayTake(each, { labels, agent: 'codex' }, online));
  expect(takers([])).toEqual([false, true]);
  expect(takers(['gpu'])).toEqual([true, false]);
});
