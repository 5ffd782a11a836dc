import { joinNames } from '@/lib/domain/investigation/test-reports/status';
import { tapPoints } from '@/lib/domain/investigation/test-reports/tap';
import { settingOthersAside } from '../kit/set-aside';
import type { TestFramework } from '../test-framework';

/** Beside other results, only a stream with a version line counts, and not one with durations, which repeats them. */
const isNew = (stream: string) => stream.startsWith('TAP version') && !stream.includes('duration_ms');

export const tap: TestFramework = {
  name: 'TAP',
  read: (text) =>
    tapPoints(text)?.map(({ names, status, notes }) => ({
      file: null,
      name: joinNames(names),
      status,
      failure: (status === 'failed' && notes.join('\n')) || undefined,
    })) ?? null,
  selecting: settingOthersAside,
  format: {
    // Each program of a chained command prints a stream of its own.
    findInOutput: (stdout, heard) => stdout.split(/^(?=TAP version \d)/m).filter((stream) => !heard || isNew(stream)),
  },
};
