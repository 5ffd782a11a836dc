/** A toy kind of reproducer: the report names a text file of the project, and says what it should hold. */
import { z } from 'zod';
import type { Example } from '@/runner/ecosystems/kit/reproduce/capability';
import { scriptHead } from '@/runner/ecosystems/kit/reproduce/heredoc';
import type { ReproducerKind } from '@/runner/reproducers/kind';
import { quote } from '@/runner/sandbox/shell';

const Details = z.object({ path: z.string() });

const exampleOf = (path: string): Example<z.infer<typeof Details>> => ({
  points: [{ code: path, kind: 'expression', producer: '', label: '', note: '', shown: null }],
  inputs: [],
  asserts: false,
  async observe(run) {
    const text = (await run(`#!/bin/sh\ncat ${quote(path)}`)).stdout;
    const value = { type: 'string', views: { value: `'${text}'`, shown: text, text } } as const;
    return { pointResults: [[{ value }]], fatal: null, promised: [], lateMs: null, literals: new Map() };
  },
  render({ title, checks }) {
    const texts = checks.flatMap(({ expectation }) => (expectation.kind === 'reads' ? [expectation.text] : []));
    const lines = texts.map((text) => `[ "$(cat ${quote(path)})" = ${quote(text)} ] || exit 1\n`);
    return { script: scriptHead(title) + lines.join(''), details: { path } };
  },
  tests: async () => [],
});

export const file: ReproducerKind<z.infer<typeof Details>> = {
  name: 'file',
  looksFor: ['the name of a text file'],
  details: Details,
  async findExamples({ repository, base }, report, { claims }) {
    const named = (await repository.listFiles(base)).filter((path) => report.description.includes(path));
    return named.map((code) => ({
      candidate: { code, role: null, claims: claims.map((claim) => ({ ...claim, distant: false })) },
      reader: { read: (path) => [exampleOf(path)] },
    }));
  },
};
