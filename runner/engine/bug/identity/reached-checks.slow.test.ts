import { expect, test } from 'vitest';
import { hypothesisVerdict } from '@/lib/domain/investigation/hypothesis';
import { optionOf } from '@/test/support/jobs';
import { createRepository } from '@/test/support/repository';
import { reproduced } from '@/test/support/reproduced';

const node = (code) =>
  `node - <<'JS'\nconst assert = require('node:assert');\nconst { each } = require('./list');\n${code}\nJS\n`;
const python = (code) => `python3 -B - <<'PY'\nimport sys\nfrom listing import each\n${code}\nPY\n`;
const LISTS = {
  node: (condition, value) => ({
    'list.js': `exports.each = (visit) => {\n  if (${condition}) visit(${value});\n};\n`,
  }),
  python: (condition, value) => ({ 'listing.py': `def each(visit):\n    if ${condition}:\n        visit(${value})\n` }),
};

const verdictsOf = ({ all, runs }) =>
  [...new Map(all('hypothesis').map(({ hypothesis }) => [hypothesis.id, hypothesis])).values()].map(
    ({ claim, trials }) => {
      const readings = (ids) => runs.filter(({ id }) => ids.includes(id)).map(({ reading }) => reading);
      return {
        claim,
        verdict: hypothesisVerdict(trials.map(({ expected, runIds }) => ({ expected, readings: readings(runIds) }))),
      };
    },
  );

test.each([
  ['an assertion in a callback', 'node', node('assert.ok(each);\neach((n) => assert.strictEqual(n, 4));')],
  ['a comparison by hand', 'node', node('each((n) => {\n  if (n !== 4) process.exit(1);\n});')],
  [
    'an assertion in a loop',
    'node',
    node('const all = [];\neach((n) => all.push(n));\nfor (const n of all) assert.equal(n, 4);'),
  ],
  ['an assertion in a callback', 'python', python('def visit(n):\n    assert n == 4\neach(visit)')],
  ['a comparison by hand', 'python', python('def visit(n):\n    if n != 4:\n        sys.exit(1)\neach(visit)')],
])('an experiment that keeps %s from running confirms nothing, in %s', async (_, language, script) => {
  const repository = createRepository();
  repository.commit('Start', LISTS[language]('visit', 5));
  const { job } = await reproduced(repository, script);
  const verdictWith = async (...change) => {
    const experiment = { kind: 'patch', patch: repository.patchFor(LISTS[language](...change)) };
    const hypothesis = { claim: 'It is this line.', category: 'logic', likelihood: 50, at: null, experiment };
    return verdictsOf(await job('experiment', { author: 'A member', hypothesis }))[0].verdict;
  };
  expect(await verdictWith('0', 5)).toBe('inconclusive');
  expect(await verdictWith('visit', 4)).toBe('confirmed');
});

test.each([
  ['a callback that must not be called', node("each(() => assert.fail('called'));")],
  [
    'a handler of errors',
    node('try {\n  each(() => null.x);\n} catch (error) {\n  if (error instanceof TypeError) process.exit(1);\n}'),
  ],
])('%s need not be reached', async (_, script) => {
  const repository = createRepository();
  repository.commit('Start', LISTS.node('visit', 5));
  expect((await reproduced(repository, script)).reproducer.identity.checks).toEqual([]);
});

test.each([
  [
    'an exception hook',
    'python',
    python(
      "def sort(kind, problem, trace):\n    known = kind is AssertionError or 'division' in str(problem)\n    sys.exit(1 if known else 125)\nsys.excepthook = sort\neach(str)",
    ),
  ],
  [
    'a function that a handler calls',
    'python',
    python(
      "def sort(text):\n    if 'division' in text:\n        sys.exit(1)\ntry:\n    each(str)\nexcept Exception as problem:\n    sort(str(problem))",
    ),
  ],
  [
    'a promise’s handler',
    'node',
    node("(async () => each(String))().catch((why) => {\n  if (why.name === 'TypeError') process.exit(1);\n});"),
  ],
  [
    'a function that only a handler calls',
    'node',
    node(
      "const isKnown = ({ name }) => {\n  return name === 'TypeError';\n};\n(async () => each(String))().catch((why) => process.exit(isKnown(why) ? 1 : 125));",
    ),
  ],
  [
    'a named listener',
    'node',
    node(
      "function sort(why) {\n  if (why.name === 'TypeError') process.exit(1);\n}\nprocess.on('uncaughtException', sort);\neach(String);",
    ),
  ],
])('a cure for an error need not reach the comparison in %s, in %s', async (_, language, script) => {
  const repository = createRepository();
  repository.commit('Start', LISTS[language]('visit', { node: 'null.x', python: '1 / 0' }[language]));
  const { job } = await reproduced(repository, script);
  const experiment = { kind: 'patch', patch: repository.patchFor(LISTS[language]('visit', 4)) };
  const hypothesis = { claim: 'It is this line.', category: 'logic', likelihood: 50, at: null, experiment };
  expect(verdictsOf(await job('experiment', { author: 'A member', hypothesis }))[0].verdict).toBe('confirmed');
});

test('forcing off the branch that calls the reporter’s callback is neither a cause nor a fix', async () => {
  const repository = createRepository();
  repository.commit('Start', LISTS.node('visit', "'oak'"));
  const { job } = await reproduced(repository, node("each((name) => assert.strictEqual(name, 'elm'));"));
  const forced = verdictsOf(await job('diagnose')).filter(({ claim }) => claim.includes('being true'));
  expect(forced.map(({ verdict }) => verdict)).toEqual(['inconclusive']);

  const option = optionOf(repository.patchFor(LISTS.node('!visit', "'oak'")));
  const checks = (await job('prove', { option, causeFile: null, scope: null })).all('check').map(({ check }) => check);
  expect(checks.find(({ key }) => key === 'reproducer:unchecked')).toMatchObject({ result: 'blocked' });
});
