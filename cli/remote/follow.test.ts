import { expect, it } from 'vitest';
import { Failure } from '../failure';
import { follow } from './follow';

function serverThatAnswers(...replies) {
  async function call() {
    const reply = replies.shift();
    if (reply instanceof Error) throw reply;
    return reply;
  }
  return { call };
}

it('shows each state of an issue, and gives the first in which it is not busy', async () => {
  const states = [{ busy: true }, { busy: false }];
  const seen = [];
  expect(await follow(serverThatAnswers(...states), { id: 'WEB-1' }, (issue) => seen.push(issue))).toBe(states[1]);
  expect(seen).toEqual(states);
});

it('does not wait out a refusal', async () => {
  const server = serverThatAnswers(new Failure('denied', 'The token was revoked.'));
  await expect(follow(server, { id: 'WEB-1' }, () => {})).rejects.toThrow('revoked');
});
