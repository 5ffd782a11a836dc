import type { Recording } from '@/runner/ecosystems/kit/locate/capability';
import { readProfiles, type Block } from '@/runner/ecosystems/kit/locate/profiles';
import type { SourceText } from '@/runner/ecosystems/kit/locate/source-text';
import { memoize } from '@/runner/job/memoize';
import { moduleFolders, pathIn } from './modules';

/** `FILE:LINE.COLUMN,LINE.COLUMN STATEMENTS COUNT` */
const BLOCK = /^(.+):(\d+)\.(\d+),(\d+)\.(\d+) \d+ (\d+)$/gm;

/** Go counts columns in bytes, from 1. */
const offsetOf = (source: SourceText, line: number, column: number) =>
  source.startOf(line) + Buffer.from(source.line(line)).toString('utf8', 0, column - 1).length;

export async function readTraces(recording: Recording) {
  const folders = await moduleFolders(recording.sources);
  const fileOf = memoize((name: string) => pathIn(folders, name), String);
  function* read(profile: string): Iterable<[string, Block]> {
    for (const [, name = '', ...numbers] of profile.matchAll(BLOCK)) {
      const [line = 0, column = 0, endLine = 0, endColumn = 0, hits = 0] = numbers.map(Number);
      const file = fileOf(name);
      if (file)
        yield [
          file,
          (source) => ({ start: offsetOf(source, line, column), end: offsetOf(source, endLine, endColumn), hits }),
        ];
    }
  }
  return readProfiles(recording, { extension: '.gocover', read, constants: ['const_spec', 'var_spec'] });
}
