import { describe, expect, it } from 'vitest';
import { parsePatch } from '@/lib/domain/patch';
import { scriptForCommand } from '@/lib/domain/investigation/reproducer-script';
import { standaloneReproducer } from '@/lib/domain/integrations/rp-issue';
import { exitCodeIn, useProject } from '@/test/support/reproduce';

const CHECK = 'test "$(sh price.sh)" = 100';
const FROM_RP = standaloneReproducer({
  ...{ slug: '9', home: '', beside: [{ path: 'price.txt', base64: btoa('100'), executable: false }] },
  script:
    'here=$(cd "$(dirname "$0")" && pwd)\ncd "$here/../../.."\ntest "$(sh price.sh)" = "$(cat "$here/price.txt")"',
});

function shop(test: string, files: Record<string, string>, settings = {}) {
  const project = useProject((pick) => ({ 'price.sh': `echo ${pick('999', '100')}`, ...files }), {
    test,
    setup: '',
    ...settings,
  });
  return async (script: string) => {
    const patch = await project.testFor(script);
    if (!patch) return null;
    const suite = [project.buggy, project.right].map((state) => exitCodeIn(state, `${test} && ! ls -d .rp*`, patch));
    return { files: parsePatch(patch).map(({ path }) => path), suite };
  };
}

const NODE_TEST = {
  'package.json': '{}',
  'test/tax.test.js': "const { test } = require('node:test');\ntest('taxes', () => {});",
};

describe('in a project with node:test', () => {
  const testFor = shop('node --test', NODE_TEST);

  it('a reproducer that finds the repository from its own path becomes a test', async () => {
    expect(await testFor(FROM_RP)).toEqual({
      files: ['test/wrong-result.reproducer.sh', 'test/wrong-result.test.js'],
      suite: [1, 0],
    });
  });

  it('one that runs the test command does not, since it would start itself', async () => {
    expect(await testFor(`timeout 60 node --test; ${CHECK}`)).toBeNull();
  });
});

describe('in a project of ES modules', () => {
  const testFor = shop('node --test', {
    'package.json': '{ "type": "module" }',
    'test/tax.test.js': "import { it } from 'node:test';\nit('taxes', () => {});",
  });

  it('so does a program in another language', async () => {
    const program = "#!/usr/bin/env python3\nimport sys\nsys.exit('100' not in open('price.sh').read())\n";
    expect(await testFor(program)).toMatchObject({ suite: [1, 0] });
  });
});

describe('in a project with unittest', () => {
  const testFor = shop('python3 -m unittest discover -s tests', {
    'shop.py': '',
    'tests/test_tax.py': 'import unittest\nclass Tax(unittest.TestCase):\n    def test_tax(self): pass\n',
  });

  it('a command becomes a test', async () => {
    expect(await testFor(scriptForCommand(CHECK))).toEqual({
      files: ['tests/test_wrong_result.py', 'tests/wrong_result.reproducer.sh'],
      suite: [1, 0],
    });
  });
});

describe('in a project whose tests are scripts', () => {
  const testFor = shop('for one in tests/test_*.sh; do $one || exit 1; done', { 'tests/test_tax.sh': '#!/bin/sh\n' });

  it('the reproducer is one more of them', async () => {
    expect(await testFor(CHECK)).toEqual({ files: ['tests/test_wrong-result.sh'], suite: [1, 0] });
  });
});

describe('in a project whose linter objects to the test', () => {
  const testFor = shop('node --test', NODE_TEST, { lint: '! grep -l child_process test/*.js' });

  it('there is none, since it would fail the proof of the right fix', async () => {
    expect(await testFor(CHECK)).toBeNull();
  });
});
