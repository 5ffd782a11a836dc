import { describe, expect, it } from 'vitest';
import { ReproducerStructure } from '@/lib/contracts/evidence';
import { readReport } from '@/runner/bug-report/read-report';
import { repositoryInMemory } from '@/test/support/repository-in-memory';
import { REPRODUCER_KINDS } from '.';
import { programOf, readStructure, structureFor, structureOf } from './structure';

const modules = import.meta.glob('./*/{index,examples}.ts', { eager: true });

/** It must not pass for the start of a here-document, nor get out of its comment. */
const TITLE = "node - <<'JS' breaks\nexit 9";
const PLAN = {
  title: TITLE,
  checks: [],
  failure: { text: 'bad' },
  tolerated: [],
  last: null,
  promised: [],
  lateMs: null,
  env: {},
};

/** What a kind writes for a report, on a project that is only in memory. */
async function writtenBy(kind, { files, description, testOutput = '' }) {
  const repository = repositoryInMemory(files);
  const workspace = { repository, base: 'base', config: { workdir: '.', env: {}, test: 'make check' } };
  const report = { title: TITLE, description, answers: [] };
  const found = (await kind.findExamples?.(workspace, report, readReport(report))) ?? [];
  const runs = { suite: async () => ({ output: testOutput, tests: [] }), reading: async () => 'present' };
  const withRuns = async (work) => ({ ok: true, value: await work(runs) });
  const written = await kind.write?.({ workspace, recorder: { record() {} }, report, withRuns });
  const rendered = found.flatMap(({ reader, candidate }) => reader.read(candidate.code)).map((one) => one.render(PLAN));
  return written ? [...rendered, written] : rendered;
}

/** A database gives an object's keys back in an order of its own. */
const stored = (structure) =>
  ReproducerStructure.parse(
    JSON.parse(JSON.stringify(structure), (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    ),
  );

it('registers every folder under its name', () => {
  const folders = Object.keys(modules).flatMap((path) => /^\.\/(.+)\/index/.exec(path)?.[1] ?? []);
  expect(REPRODUCER_KINDS.map(({ name }) => name).sort()).toEqual(folders.sort());
});

describe.each(REPRODUCER_KINDS)('$name', (kind) => {
  const { examples } = modules[`./${kind.name}/examples.ts`];

  it('finds nothing in a report that has nothing to run', async () => {
    const description = 'It looks odd since Monday.';
    expect(await writtenBy(kind, { ...examples[0], description })).toEqual([]);
    expect(kind.claims?.({ title: TITLE, description, answers: [] }) ?? false).toBe(false);
  });

  describe.each(examples)('example %#', async (example) => {
    const [{ script, details }] = await writtenBy(kind, example);
    const structure = stored(structureFor(kind, { script, details }));

    it('is a script with its title in a comment', () => {
      expect(script).toMatch(/^#!.*\n# node - <<'JS' breaks exit 9\n/);
    });

    it('has the same structure after it is stored', () => {
      expect(readStructure({ script, structure })).toEqual({ kind, details });
      expect(structureOf({ script, structure })).toEqual(structure);
    });

    it('is recognised as it was written, or not at all, and by no other kind', () => {
      expect(readStructure({ script })).toEqual(kind.recognise ? { kind, details } : null);
    });

    it('loses its structure once the script or the structure changes', () => {
      const edited = script.replace('\n', '\n# Edited\n');
      expect(readStructure({ script: edited, structure })).toEqual(readStructure({ script: edited }));
      for (const change of [{ kind: 'unknown' }, { details: 7 }, { digest: '' }])
        expect(readStructure({ script, structure: { ...structure, ...change } })).toEqual(readStructure({ script }));
    });

    if (kind.program && details.replaceable === false) {
      it('offers no program that could not be replaced', () => {
        expect(programOf({ script, structure })).toBeNull();
      });
    } else if (kind.program) {
      it('can have another program in place of its own', () => {
        const { source, scriptWith } = programOf({ script, structure });
        expect(scriptWith(source)).toBe(script);
        expect(programOf({ script: scriptWith('other'), structure }).source).toBe('other');
      });
    }
  });
});
