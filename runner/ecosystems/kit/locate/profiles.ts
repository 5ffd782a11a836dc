/** What the coverage of compiled languages has in common. */
import { z } from 'zod';
import { memoize } from '@/runner/job/memoize';
import { enclosingFunction, parseByExtension, spanOf, type Span, type SyntaxNode } from '@/runner/syntax';
import type { Recording } from './capability';
import { hitsAt, sumRanges, type Executed, type ExecutedRange, type Trace } from './coverage';
import { readRecords, TestRecord } from './records';
import type { SourceText } from './source-text';

export const SPLIT_TESTS = new URL('./split-tests.cjs', import.meta.url);

/** Where some code that ran is in its file, once that is read. */
export type Block = (source: SourceText) => ExecutedRange;

export interface ProfileFormat {
  /** How the names of the files of records end. */
  extension: string;
  /** The blocks that ran, each with its file's path from the repository root. */
  read(profile: string): Iterable<[file: string, block: Block]>;
  /** The kinds of node that give a name a value outside any function. */
  constants: string[];
  /** The tests that a source file holds. */
  testsIn?(root: SyntaxNode): Span[];
}

const Profile = z.object({ test: TestRecord, profile: z.string() });

/** A longer declaration is a table, whose lines would crowd out the code. */
const MAX_CONSTANT_LINES = 5;

/** The lines that ran, from a tracefile in LCOV's format. */
export function* readLcov(text: string): Iterable<[file: string, block: Block]> {
  let file = '';
  for (const [, path, line, hits] of text.matchAll(/^(?:SF:(.*)|DA:(\d+),([1-9]\d*))/gm)) {
    if (path !== undefined) file = path;
    else {
      // A count that is derived from others can wrap around when a panic leaves a function midway.
      const counted = Number.isSafeInteger(Number(hits)) ? Number(hits) : 0;
      yield [
        file,
        (source) => ({ start: source.startOf(Number(line)), end: source.endOf(Number(line)), hits: counted }),
      ];
    }
  }
}

/** A compiler counts no constant as code, so one is taken to have run if code of its file that uses it has. */
function constantsIn(root: SyntaxNode, kinds: string[]) {
  const declared = root.findAll({ rule: { any: kinds.map((kind) => ({ kind })) } }).flatMap((node) => {
    const name = node.field('name') ?? node.field('declarator')?.field('name');
    const span = spanOf(node);
    const counts = name && span.endLine - span.line < MAX_CONSTANT_LINES && !enclosingFunction(node);
    return counts ? [{ name: name.text(), ...span, uses: [] as number[] }] : [];
  });
  const byName = new Map(declared.map((constant) => [constant.name, constant]));
  for (const use of declared.length > 0 ? root.findAll({ rule: { kind: 'identifier' } }) : []) {
    byName.get(use.text())?.uses.push(spanOf(use).start);
  }
  return declared;
}

export async function readProfiles(recording: Recording, format: ProfileFormat): Promise<Trace[]> {
  const outline = memoize(
    ({ file, source }: { file: string; source: SourceText }) => {
      const root = parseByExtension(file, source.text);
      return {
        constants: root ? constantsIn(root, format.constants) : [],
        tests: (root && format.testsIn?.(root)) ?? [],
      };
    },
    ({ file }) => file,
  );
  const traces: Trace[] = [];
  for await (const { process, test, profile } of readRecords(recording, format.extension, Profile)) {
    const blocks = new Map<string, Block[]>();
    for (const [file, block] of format.read(profile)) (blocks.get(file) ?? blocks.set(file, []).get(file))?.push(block);
    const executed: Executed = new Map();
    for (const [file, own] of blocks) {
      const source = await recording.sources.read(file);
      if (!source) continue;
      const { constants, tests } = outline({ file, source });
      const isCode = ({ start, end }: ExecutedRange) =>
        start < end && !tests.some((one) => one.start < end && start < one.end);
      const ranges = sumRanges(own.map((block) => block(source)).filter(isCode));
      const used = constants.filter(
        ({ start, uses }) => !hitsAt(ranges, start) && uses.some((at) => hitsAt(ranges, at)),
      );
      if (ranges.length > 0)
        executed.set(file, sumRanges([...ranges, ...used.map(({ start, end }) => ({ start, end, hits: 1 }))]));
    }
    // A test that runs none of the code, as a skipped one does, is no evidence about any of it.
    if (executed.size > 0) traces.push({ process, test, executed });
  }
  return traces;
}
