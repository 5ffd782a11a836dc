import { expect, test } from 'vitest';
import { chooseHypotheses } from './choose';

const idea = (claim, weight = 1) => ({ claim, weight });
const screenedAs = (best, { green = false, suggested = false, runnersUp = [], lastResort } = {}) => ({
  suggested,
  lastResort,
  green,
  best,
  runnersUp,
});
const claims = (screened, choice) =>
  chooseHypotheses(screened, {
    stated: 2,
    isRival: ({ claim }) => !claim.startsWith('in the hunk'),
    spare: null,
    ...choice,
  }).map(({ claim }) => claim);

test('states what a search turned green, then what the evidence suggests, and nothing weaker', () => {
  const screened = [
    screenedAs(idea('weak', 9)),
    screenedAs(idea('suggested', 5), { suggested: true }),
    screenedAs(idea('green'), { green: true }),
  ];
  expect(claims(screened, { spare: idea('spare') })).toEqual(['green', 'suggested']);
});

test('closer looks at the hunk give up their last place to a rival', () => {
  const closer = [1, 2, 3, 4].map((n) => screenedAs(idea(`in the hunk ${n}`, 9 - n), { green: true }));
  expect(claims(closer, { spare: idea('spare') })).toEqual(['in the hunk 1', 'in the hunk 2', 'spare']);
});

test('a rival with no evidence is taken only when there is no other', () => {
  const surroundings = screenedAs(null, { lastResort: idea('time zone') });
  expect(
    claims([surroundings, screenedAs(idea('first'), { green: true, runnersUp: [idea('second')] })], { stated: 0 }),
  ).toEqual(['first', 'second']);
  expect(claims([surroundings, screenedAs(idea('first'), { green: true })], { stated: 0 })).toEqual([
    'first',
    'time zone',
  ]);
});
