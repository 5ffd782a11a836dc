import { describe, expect, it } from 'vitest';
import { freePort } from '@/cli/ports';
import { scriptForCommand } from '@/lib/domain/investigation/reproducer-script';
import { doJob, issueWith } from '@/test/support/jobs';
import { soundProject } from '@/test/support/sound-project';

const repository = soundProject();
const port = await freePort();
const SERVER = `require('http').createServer((_, reply) => reply.end('999')).listen(${port})`;
const app = { command: `node -e "${SERVER}"`, ready: `http://127.0.0.1:${port}/` };

async function reproduced(script: string, { description = 'It is wrong.', settings = {} } = {}) {
  const { result, runs } = await doJob(repository, 'reproduce', {
    script,
    issue: issueWith({ description }),
    project: { settings: { setup: '', test: '', ...settings } },
  });
  const readings = runs.filter(({ id }) => result.runIds.includes(id)).flatMap(({ reading }) => reading ?? []);
  return { problem: result.problem, readings: [...new Set(readings)] };
}

describe('in a repository with no bug', () => {
  it.each([
    ['a missing script', scriptForCommand('sh test/missing.sh'), /A file to run is missing/],
    ['a silent request to nothing', `curl -s http://127.0.0.1:${port}/ 2>/dev/null | grep -q 100`, /Nothing answered/],
    ['a submodule that was not fetched', `node -e "require('./cart').rates()"`, /submodule vendor\/rates/],
    ['a filter that matches no test', scriptForCommand('python3 -m unittest -k nothing cart'), /No test ran/],
    ['any tool that is used wrongly', scriptForCommand('fold --frobnicate price.sh'), /same way without.*frobnicate/],
    ['a filter that is used wrongly', 'sh price.sh | grep -q --frobnicate 100 || exit 1', /used wrongly: grep/],
    [
      'a crash before the call',
      `node -e "const c = require('./cart'); c.crash(JSON.parse('[1,]'))"`,
      /before it calls/,
    ],
    ['the same in Python', `python3 -c "import cart; print({'items': 1}['itm'])"`, /before it calls.*KeyError/],
  ])('%s is broken', async (_, script, problem) => {
    expect(await reproduced(script)).toEqual({ problem: expect.stringMatching(problem), readings: ['broken'] });
  });

  it('a mistake of the script is broken even if the report quotes it', async () => {
    const { problem } = await reproduced(`python3 -c 'totl()'`, { description: "name 'totl' is not defined" });
    expect(problem).toMatch(/same way without the project's files: NameError/);
  });
});

it.each([
  ['says nothing', 'test "$(sh price.sh 2>/dev/null)" = 100', {}],
  ['gives its own verdict', 'sh price.sh 2>&1 | grep -q 100 || { echo "error: not 100"; exit 1; }', {}],
  ['ends in an error of the project', `node -e "require('./cart').crash()"`, {}],
  ['crashes on what the project gave it', `node -e "JSON.parse(require('./cart').total([]).x)"`, {}],
  ['gets a wrong answer from the app', `curl -s http://127.0.0.1:${port}/ | grep -q 100`, { app }],
])('a reproducer that %s shows the bug', async (_, script, settings) => {
  expect(await reproduced(script, { settings })).toEqual({ problem: null, readings: ['present'] });
});
