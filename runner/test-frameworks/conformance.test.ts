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
  const { listener, ownReports, format, planting } = framework;
  const { report, results, testFile, testText, project } = modules[`./${folderOf(framework)}/examples.ts`].examples;

  it('has a name of its own, and a way to get results', () => {
    expect(frameworkNamed(framework.name)).toBe(framework);
    expect(listener ?? ownReports ?? format).toBeDefined();
  });

  it('lists tests that passed, failed and were skipped', async () => {
    const read = framework.read(report);
    const checkout = project && {
      files: Object.keys(project.files),
      workdir: '.',
      read: async (path) => project.files[path] ?? '',
    };
    const tests = (await framework.place?.(read, checkout, project.report ?? '')) ?? read;
    expect(tests.map(({ status, file, name }) => [status, file, name].filter(Boolean).join(' '))).toEqual(results);
    expect(new Set(tests.map(({ status }) => status))).toEqual(new Set(['passed', 'failed', 'skipped']));
  });

  it('gives no report, or a list of tests, for any text', () => {
    const piece = fc.constantFrom(...report.split(/(?=[<>{}"\n])/));
    const isRead = (text) => framework.read(text) === null || Array.isArray(framework.read(text));
    fc.assert(fc.property(fc.string({ unit: piece }), isRead), { seed: 1 });
  });

  if (listener) {
    it('listens by programs that an ecosystem preloads or that it installs, and writes files of its own', () => {
      const { preload, install } = listener;
      if (install) {
        expect(Object.values(install.files('/own')).join()).toContain(listener.extension);
        expect(Object.values(install.env('/own', {})).join()).toContain('/own');
        expect(install.wantedBy.test('package.json')).toBe(false);
      } else {
        expect(ecosystemsWith('tracing').map(({ name }) => name)).toContain(preload.ecosystem);
        expect(preload.programs.filter((program) => !existsSync(program))).toEqual([]);
      }
      expect(TEST_FRAMEWORKS.filter((one) => one.listener?.extension.endsWith(listener.extension))).toEqual([
        framework,
      ]);
    });
  }

  if (ownReports) {
    it('finds its report in a checkout, and looks for none in another kind of project', () => {
      const folders = ownReports.folders(Object.keys(project.files));
      expect(folders.filter((folder) => project.report.startsWith(`${folder}/`))).toHaveLength(1);
      expect(project.report).toMatch(ownReports.paths);
      expect(ownReports.folders(['package.json', 'src/a.js'])).toEqual([]);
    });
  }

  if (format) {
    it('does not take other output for a report', () => {
      expect(framework.read('ok  \texample.com/pkg\t0.1s\nok 1\n')).toBeNull();
    });
  }

  if (planting) {
    it('plants a named test, and keeps the file and its syntax whole', () => {
      const text = testText ?? 'first(1)\n';
      const planted = planting.addFailingTest({ path: testFile, text }, 'planted_0a1b');
      expect([planting.files.test(testFile), planting.files.test('notes.txt')]).toEqual([true, false]);
      const differs = [...text].findIndex((letter, at) => letter !== planted[at]);
      expect(planted).toContain(differs < 0 ? text : text.slice(differs));
      expect(planted).toContain('planted_0a1b');
      const root = parseSource(testFile, planted);
      expect(root !== null && hasSyntaxErrors(root)).toBe(false);
    });
  }
});
