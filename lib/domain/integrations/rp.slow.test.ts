import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '@/test/support/scratch';
import { rpSlug, savedForRp, standaloneReproducer } from './rp-issue';
import { readRpManifest } from './rp-manifest';

const MANIFEST = `version: 1

# How it is checked
verify-cmd: echo step: one && make test

tests:
  - testing/conformance
  - ./spec/

guidance: |
  Keep it small.
    verify-cmd: not this

  # Nor a comment.
`;
const READ = {
  verifyCommand: 'echo step: one && make test',
  tests: ['testing/conformance', 'spec'],
  guidance: 'Keep it small.\n  verify-cmd: not this\n\n# Nor a comment.',
};

describe('.rp.yml', () => {
  it.each([
    ['as it is', MANIFEST],
    ['with a mark and CRLF', `\uFEFF${MANIFEST.replaceAll('\n', '\r\n')}`],
    ['with no-break spaces', MANIFEST.replaceAll(' ', '\u00a0')],
    ['indented as a whole', MANIFEST.replace(/^(?=.)/gm, '    ')],
    ['with its list at the margin', MANIFEST.replaceAll('  - ', '- ')],
    ['with a comment in its list', MANIFEST.replace('  - ./spec/', '# - old\n  - spec # new')],
  ])('is read %s', (_, text) => expect(readRpManifest(text)).toEqual(READ));

  it.each([
    ['verify-cmd: "npm test" # all', { verifyCommand: 'npm test' }],
    ['verify-cmd: "./a b" --and "c"', { verifyCommand: '"./a b" --and "c"' }],
    ['verify-cmd: [ -f a ] && make', { verifyCommand: '[ -f a ] && make' }],
    ['verify-cmd: |\n  make\n  make test', { verifyCommand: 'make\nmake test' }],
    ['version: 1\n  verify-cmd: make', { verifyCommand: 'make' }],
    ['tests: [a, "b"]', { verifyCommand: null, tests: ['a', 'b'] }],
    ['project_validation:\n  - make\n  - other', { verifyCommand: 'make' }],
    ['test_integration:\n  roots:\n    - a\n  guidance: |\n    Small.', { tests: ['a'], guidance: 'Small.' }],
    ['\nversion: 2', { problem: '.rp.yml, line 2: only version 1 is known' }],
    ['make test', { problem: '.rp.yml has no "key: value" line' }],
  ])('reads %j', (text, read) => expect(readRpManifest(text)).toMatchObject(read));

  it('gives any command back as it was written', () => {
    const command = fc.stringMatching(/^[a-z./[][ -~]*[!-~]$/);
    fc.assert(
      fc.property(command, (text) => void expect(readRpManifest(`verify-cmd: ${text}\n`).verifyCommand).toBe(text)),
      { seed: 1 },
    );
  });
});

it.each([
  ['123', '123'],
  ['https://github.com/acme/shop/issues/45#issuecomment-1', '45'],
  ['  Totals: off by ONE!', 'totals-off-by-one'],
  [`${'a'.repeat(47)} b`, 'a'.repeat(47)],
  ['../..', 'inspect'],
])('names the issue %j as %s', (prompt, slug) => expect(rpSlug(prompt)).toBe(slug));

describe('a reproducer', () => {
  const run = (script, cwd) => spawnSync('sh', ['-c', script], { cwd, encoding: 'utf8' });

  it('runs at its path whatever it and its folder are called, and leaves nothing', () => {
    const root = scratchFolder({ "it's here/keep": '' });
    const script = `#!/usr/bin/env bash\r\ncat <<END_OF_FILE\r\n$BASH_SOURCE\r\nEND_OF_FILE\r\n"\${0%/*}/in/tool"\r\n`;
    const beside = [{ path: 'in/tool', base64: btoa('#!/bin/sh\nexit 7\n'), executable: true }];
    const standalone = standaloneReproducer({ slug: `a'$(b) c`, home: "it's here", script, beside });
    expect(run(standalone, root)).toMatchObject({ status: 7, stdout: `.rp/issues/a'$(b) c/reproducer.sh\n` });
    expect(readdirSync(path.join(root, "it's here"))).toEqual(['keep']);
  });

  it.each(['', 'apps/web'])('that was written for the root comes back unchanged from "%s"', (home) => {
    const script = '#!/bin/sh\ncat top\n';
    const root = scratchFolder({ top: 'found', 'apps/web/keep': '' });
    expect(run(savedForRp(script, home), path.join(root, home)).stdout).toBe('found');
    expect(standaloneReproducer({ slug: 'a', home, script: savedForRp(script, home), beside: [] })).toBe(script);
  });

  it('in another language is saved as one that sh can run', () => {
    expect(run(savedForRp('#!/usr/bin/env python3\nraise SystemExit(1)\n', ''), scratchFolder())).toMatchObject({
      status: 1,
      stderr: '',
    });
  });
});
