import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Tracing } from '@/runner/ecosystems/kit/tracing/capability';
import { joinSet } from '@/runner/ecosystems/kit/tracing/join-set';
import { ownSteps } from '@/runner/ecosystems/kit/tracing/own-steps';
import { parseByExtension } from '@/runner/syntax';

/** A program keeps the name of its folder, so that it can require one that is preloaded before it. */
const pathOf = ({ pathname }: URL) => posix.join('node-preload', ...pathname.split('/').slice(-2));

/** Any module but those that only compute, and the globals, some only of `-e`, that lead outside or put a step off. */
const OUTSIDE =
  /\b(?:require\(|import[ (](?=['"])|import\(|from )(?!['"](?:node:)?(?:assert|url|util)\b)|\b(?:process|global|globalThis|fetch|eval|set(?:Timeout|Interval|Immediate)|queueMicrotask|Promise|async)\b|\b(?:fs|os|child_process|net|tls|dgram|http[s2]?(?!:|s))\b/;

export const nodeTracing: Tracing = {
  runtime: 'Node',
  preload({ programs, settings, folder, env }) {
    // Some tools rewrite NODE_OPTIONS and keep only one `--require`.
    const files: Record<string, string> = {
      'preload.cjs': programs.map((program) => `require('./${pathOf(program)}');\n`).join(''),
    };
    for (const program of programs) {
      files[pathOf(program)] = readFileSync(program, 'utf8');
      if (settings) files[posix.join(pathOf(program), '../settings.json')] = settings;
    }
    const option = `--require ${JSON.stringify(`${folder}/preload.cjs`)}`;
    return { files, env: { NODE_OPTIONS: joinSet(' ', option, env.NODE_OPTIONS) } };
  },
  tracers: {
    checks: new URL('./checks.cjs', import.meta.url),
    endings: new URL('./endings.cjs', import.meta.url),
    errors: new URL('./errors.cjs', import.meta.url),
    production: new URL('./production.cjs', import.meta.url),
    silenced: new URL('./silenced.cjs', import.meta.url),
  },
  countedAssertions: /['"](?:node:)?assert(?:\/strict)?['"]/,
  inline: {
    command: 'node -e',
    parse: (source) => parseByExtension('script.js', source),
    mayBeWrongValue: (error) =>
      [Array, String, Number, Map, Set, Promise, Date].some(
        ({ prototype }) => (/\.(\w+) is not a function/.exec(error)?.[1] ?? '') in prototype,
      ),
    ownSteps: (root) => ownSteps(root, OUTSIDE).join(';\n'),
  },
};
