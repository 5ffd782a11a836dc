import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { freePort } from '@/cli/ports';
import { runReproducer } from '@/runner/engine/bug/run-reproducer';
import { createRepository } from '@/test/support/repository';
import { exitCodeIn, fenced, useProject } from '@/test/support/reproduce';
import { withTestContext } from '@/test/support/workspace';
import { has } from './conditions';
import { mentionsIn } from './mentions';

const port = await freePort();
const server = (status: number, body: object, type = 'application/json') => ({
  'server.js': `require('http').createServer((request, reply) => {
  reply.writeHead(request.url === '/' ? 200 : ${status}, { 'Content-Type': '${type}; charset=utf-8' });
  reply.end('${JSON.stringify(body)}');
}).listen(${port});`,
});
const BUGGY = server(200, { order: null }, 'text/html');
const RIGHT = server(404, { error: 'no order' });
const GAMED = server(200, { code: 404, error: 'HTTP 404', note: 'Content-Type: application/json' }, 'text/html');
const app = { command: 'node server.js', ready: `http://127.0.0.1:${port}/` };

/** How a script reads on the buggy, the right and the gamed server. */
async function readingsOf(draft, settings = { app }) {
  if (!draft.script) return draft;
  const repository = createRepository();
  const commits = [BUGGY, RIGHT, GAMED].map((files) => repository.commit('Serve orders', files));
  return withTestContext(repository.path, { settings }, async ({ workspace }) => {
    const readings = [];
    for (const commit of commits) {
      const run = (checkout) => runReproducer(workspace, checkout, { ...draft, reportText: '' }, { label: 'Run' });
      readings.push((await workspace.withCheckout({ commit }, run)).value.reading);
    }
    return readings;
  });
}

const URL = `http://localhost:${port}/orders/9`;
const session = (...lines: string[]) => fenced('console', ...lines);
const SHOWN = ['HTTP/1.1 200 OK', 'Content-Type: text/html; charset=utf-8', 'Date: Mon, 1 Jan', '', '{"order":null}'];

describe('a request', () => {
  const shop = useProject((pick) => (pick('buggy', '') ? BUGGY : RIGHT), { app });

  it.each(
    Object.entries({
      'by its real status': `${session(`$ curl -i ${URL}`, ...SHOWN)}Expected: HTTP 404`,
      'with no -i, and sent to the app whatever host it names': `${session('$ curl https://shop.invalid/orders/9', '{ "order": null }')}It returns 200 instead of a 4xx.`,
      'by a header': `${session(`$ curl -v ${URL}`, '* Connected', '< HTTP/1.1 200 OK', '< Content-Type: text/html')}The \`Content-Type\` should be \`application/json\`.`,
      'by a whole reply': `${session(`$ curl -i ${URL}`, ...SHOWN)}### Expected${fenced('', 'HTTP/1.1 404 Not Found', '', '{ "error": "no order" }')}`,
    }),
  )('is checked %s', async (_, report) => {
    expect(await readingsOf(await shop.draft(report))).toEqual(['present', 'absent', 'present']);
  });

  it('is a question if the status is not the one that the reporter saw', async () => {
    const { question } = await shop.draft(`${session(`$ curl -i ${URL}`, 'HTTP/1.1 500 Oops')}Expected: HTTP 404`);
    expect(question).toMatch(/HTTP status.*200.*500/);
  });
});

describe('a session with no app', () => {
  const project = useProject((pick) => ({
    ...(pick('buggy', '') ? BUGGY : RIGHT),
    'lint.sh': `echo "2 problems"; exit ${pick('0', '2')}`,
  }));

  it('may start the server itself', async () => {
    const draft = await project.draft(
      `${session('$ node server.js &', `$ curl -s ${URL} | cat`)}This should be a 404.`,
    );
    expect(await readingsOf(draft, {})).toEqual(['present', 'absent', 'present']);
  });

  it.each([
    [`${session('$ sh lint.sh', '2 problems', '$ echo $?', '0')}Expected: exit code 2`],
    [`${session('$ sh lint.sh; echo $?', '2 problems', '0')}It should exit with a non-zero status.`],
  ])('is checked by its real exit code: %j', async (report) => {
    const { script } = await project.draft(report);
    const gamed = { 'lint.sh': 'echo "2 problems, exit code 2, non-zero"' };
    expect([project.buggy, project.right, gamed].map((files) => exitCodeIn(files, script))).toEqual([1, 0, 1]);
    expect(exitCodeIn({ 'lint.sh': 'echo "SyntaxError: oops"; exit 2' }, script)).toBe(125);
  });

  it.each([
    ['$ sh test/missing.sh', 'sh: 0: cannot open test/missing.sh: No such file', /file to run is missing/],
    ['$ python3 missing.py', "python3: can't open file 'missing.py': No such file", /file to run is missing/],
    [`$ curl -i ${URL}`, 'curl: (7) Failed to connect to localhost', /start no app/],
  ])('shows no bug by %s', async (command, output, reason) => {
    const draft = await project.draft(`${session(command, output)}Expected: exit code 0`);
    expect(draft).toEqual({ tried: expect.stringMatching(reason), question: expect.any(String) });
  });
});

it.each([
  ['I get a 500 but expected 404 Not Found', 'actual 500, expected 404'],
  ['It should respond with 201, not 200.', 'expected 201, actual 200'],
  ["It shouldn't return a 500.", 'actual 500'],
  ['The total should be 200.', ''],
  ['The body should be `{"code": 404}`.', ''],
  ['The exit code is 0. It should exit 3.', 'actual 0, expected 3'],
])('reads %j', (sentence, said) => {
  const mentions = mentionsIn(sentence, 'actual', true);
  expect(mentions.map(({ role, value }) => `${role} ${value}`).join(', ')).toBe(said);
});

it('finds a number in an output only as a whole, and a text only with all its lines', () => {
  const holds = (text: string, output: string) =>
    spawnSync('sh', ['-c', has(text)], { env: { ...process.env, output } }).status === 0;
  fc.assert(
    fc.property(fc.nat(999).map(String), fc.constantFrom('1#', '#0', '#.5', '0.#', ' -#'), (number, longer) => {
      expect(holds(number, `total: ${number}.`)).toBe(true);
      expect(holds(number, longer.replace('#', number))).toBe(false);
    }),
    { seed: 1, numRuns: 20 },
  );
  expect(holds('one\ntwo', 'one\nthree')).toBe(false);
});
