import { diagnose } from '../engine/diagnose/diagnose';
import { forensics } from '../engine/forensics/forensics';
import { writeReproducer } from '../engine/reproduce/write-reproducer';
import type { Investigator } from './investigator';

/** The investigator that needs no model: it reads, runs, bisects and searches. */
export const builtin: Investigator = { writeReproducer, diagnose, forensics };
