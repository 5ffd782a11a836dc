import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ecosystemsWith, parseSource } from '@/runner/ecosystems';
import { hasSyntaxErrors } from '@/runner/syntax';
import { frameworkNamed, TEST_FRAMEWORKS } from '.';

const modules = import.meta.glob('./*/{index,examples}.ts', { eager: true });
const folderOf = (framework) =>
  Object.keys(modules)
    .find((path) => Object.values(modules[path]).includes(framework))
    .split('/')[1];

it('registers every folder', () => {
  const folders = Object.keys(modules).flatMap((path) => /^\.\/(.+)\/index/.exec(path)?.[1] ?? []);
  expect(TEST_FRAMEWORKS.map(folderOf).sort()).toEqual(folders.sort());
});

describe.each(TEST_FRAMEWORKS)('$name', (framework) => {
  const { listener, format, planting } = framework;
  const { report, results, testFile } = modules[`./${folderOf(framework)}/examples.ts`].examples;

  it('has a name of its own, and a way to get results', () => {
    expect(frameworkNamed(framework.name)).toBe(framework);
    expect(listener ?? format).toBeDefined();
  });

  it('lists tests that passed, failed and were skipped', () => {
    const tests = framework.read(report);
    expect(tests.map(({ status, file, name }) => [status, file, name].filter(Boolean).join(' '))).toEqual(results);
    expect(new Set(tests.map(({ status }) => status))).toEqual(new Set(['passed', 'failed', 'skipped']));
  });

  it('gives no report, or a list of tests, for any text', () => {
    const piece = fc.constantFrom(...report.split(/(?=[<>{}"\n])/));
    const isRead = (text) => framework.read(text) === null || Array.isArray(framework.read(text));
    fc.assert(fc.property(fc.string({ unit: piece }), isRead), { seed: 1 });
  });

  if (listener) {
    it('listens by programs that an ecosystem preloads, and writes files of its own', () => {
      expect(ecosystemsWith('tracing').map(({ name }) => name)).toContain(listener.ecosystem);
      expect(listener.programs.filter((program) => !existsSync(program))).toEqual([]);
      expect(TEST_FRAMEWORKS.filter((one) => one.listener?.extension.endsWith(listener.extension))).toEqual([
        framework,
      ]);
    });
  }

  if (format) {
    it('does not take other output for a report', () => {
      expect(framework.read('ok  \texample.com/pkg\t0.1s\nok 1\n')).toBeNull();
    });
  }

  if (planting) {
    it('plants a named test, and keeps the file and its syntax whole', () => {
      const text = 'first(1)\n';
      const planted = planting.addFailingTest({ path: testFile, text }, 'planted_0a1b');
      expect([planting.files.test(testFile), planting.files.test('notes.txt')]).toEqual([true, false]);
      expect(planted).toContain(text);
      expect(planted).toContain('planted_0a1b');
      const root = parseSource(testFile, planted);
      expect(root !== null && hasSyntaxErrors(root)).toBe(false);
    });
  }
});
