/** The resource limits of one command, other than time, and the messages for a run that exceeds one. */

export const CAPS = ['output', 'memory', 'tmp', 'processes', 'disk'] as const;
export type Cap = (typeof CAPS)[number];

/** Unless a project sets its own. `processes` counts threads too, as the kernel does. */
export const DEFAULT_CAPS = { memoryMb: 4096, tmpMb: 2048, processes: 4096, diskMb: 10_240 };
export type Caps = typeof DEFAULT_CAPS;
export const CAP_SETTINGS = Object.keys(DEFAULT_CAPS) as (keyof Caps)[];

/** A command that prints more than this is taken to be in a loop. */
export const MAX_OUTPUT_MB = 64;

export const CAP_WORDS: Record<Cap, { label: string; ending: string }> = {
  output: { label: 'Too much output', ending: `was stopped for printing more than ${MAX_OUTPUT_MB} MB of output` },
  memory: { label: 'Out of memory', ending: 'ran out of the memory that the project’s `memoryMb` allows' },
  tmp: {
    label: 'Filled its /tmp',
    ending: 'was stopped for filling its /tmp or /dev/shm, whose size is the project’s `tmpMb`',
  },
  processes: {
    label: 'Too many processes',
    ending: 'was stopped for starting more processes and threads than the project’s `processes` allows',
  },
  disk: { label: 'Too much disk', ending: 'was stopped for taking more disk space than the project’s `diskMb` allows' },
};
