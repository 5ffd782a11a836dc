import { availableParallelism } from 'node:os';

/** From version 23, Node.js maps this much for compiled code in every thread, and uses next to none of it. */
export const codeRangeMb = (version: string) => (Number.parseInt(version, 10) >= 23 ? 512 : 0);
/** A pool of workers has one for each core, or often eight, and beside them run the main thread and a loader's. */
const THREADS = Math.max(8, availableParallelism()) + 4;

/**
 * The kernel's limit counts those mappings, so it is raised by this much. The runner's look then holds a process to the
 * cap. `perThreadMb` is that of the project's own toolchains.
 */
export const unusedMappingsMb = (perThreadMb = 0) =>
  Math.max(perThreadMb, codeRangeMb(process.versions.node)) * THREADS;
