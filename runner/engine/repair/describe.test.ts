import { expect, it } from 'vitest';
import { describeOption } from './describe';

const gives = (text) => ({ text, threw: null, ended: true });
const CRASH = { text: 'throws', threw: 'TypeError: text.match is not a function', ended: true };
const outcome = (set, effect, after = gives(effect === 'restored' ? '0' : '4')) => ({
  effect,
  sample: { set, input: { label: `${set} ${effect}` }, before: gives('4'), lastGood: gives('0') },
  after,
});

function supportWith(unrestored, { oracle = 'last_good', keeps, after } = {}) {
  const restored = outcome('nearReport', 'restored');
  const option = {
    candidate: { origin: 'operator', before: '>', after: '>=', file: 'fee.js', line: 2, edits: [], keeps },
    outcomes: [restored, restored, ...unrestored.map((set) => outcome(set, 'unrestored', after))],
    evidence: { oracle, inputs: 1 + unrestored.length },
    ...{ size: 1, restated: [], unused: [], doubts: [], verification: 'passed' },
  };
  return describeOption(option, '', null).support;
}

it.each([
  ['no input differs from the last good commit', [], {}],
  ['only inputs near the tests differ, and a test asks for that', ['tests', 'nearTests'], {}],
  ['it was shown to keep what the culprit added', ['nearReport'], { keeps: 'It keeps it.' }],
])('supports a fix where %s', (_, unrestored, more) => expect(supportWith(unrestored, more)).not.toBeNull());

it.each([
  ['an input near the report still differs', ['tests', 'nearReport'], {}],
  ['an input near the tests differs, and no test asks for that', ['nearTests'], {}],
  ['it keeps what was added, and a crash too', ['nearReport'], { keeps: 'It keeps it.', after: CRASH }],
  ['it only ends an error', [], { oracle: 'error' }],
  ['it only mends the example', [], { oracle: 'none' }],
])('supports no fix where %s', (_, unrestored, more) => expect(supportWith(unrestored, more)).toBeNull());
