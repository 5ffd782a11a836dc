import { describe, expect, it } from 'vitest';
import { javascriptRepair } from '@/runner/ecosystems/node/repair';
import { pythonRepair } from '@/runner/ecosystems/python/repair';
import { programOf } from '../structure';
import { recogniseSnippet } from './recognise';

describe('the program inside a supplied script', () => {
  it.each([
    ["node - <<'JS' || exit 1", javascriptRepair],
    ['cd app && TZ=UTC node --input-type=module <<"JS"', javascriptRepair],
    ["PYTHONPATH=src python3 - <<'JS'", pythonRepair],
  ])('is found after %s, and can be replaced', (command, language) => {
    const program = programOf({ script: `#!/bin/sh\n${command}\nfirst\nsecond\nJS\n` });
    expect(program).toMatchObject({ language, source: 'first\nsecond' });
    expect(program.scriptWith('other')).toBe(`#!/bin/sh\n${command}\nother\nJS\n`);
  });

  it.each([
    ['the shell would expand it', 'node - <<JS\ncode\nJS\n'],
    ['more commands follow', "node - <<'JS'\ncode\nJS\ngrep -q x out\n"],
    ['it is data for another command', "cat > input <<'JS'\ncode\nJS\n"],
    ['it never ends', "node - <<'JS'\ncode\n"],
    ['there is none', 'npm test\n'],
  ])('is not found when %s', (_, script) => {
    expect(recogniseSnippet(script)).toBeNull();
  });

  it.each([
    ["set -e\nnode - <<'END'\nf();\nEND\n", true],
    ["tsx <<'END'\r\nf();\r\nEND\r\n", true],
    ["cd app\nnode - <<'END'\nf();\nEND\n", false],
    ["python3 - <<'END'\nsys.exit(f())\nEND\n", false],
  ])('of %j can be the body of a test: %s', (script, fitsTest) => {
    expect(recogniseSnippet(script)).toMatchObject({ fitsTest });
  });
});
