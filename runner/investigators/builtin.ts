import type { Investigator } from './investigator';
import { diagnose } from '../engine/diagnose/diagnose';
import { forensics } from '../engine/forensics/forensics';
import { propose } from '../engine/repair/propose';
import { regressionTestFor } from '../engine/reproduce/supplied-test';
import { writeReproducer } from '../engine/reproduce/write-reproducer';

/** The investigator that needs no model: it reads, runs, bisects and searches. */
export const builtin: Investigator = {
  writeReproducer,
  writeRegressionTest: regressionTestFor,
  diagnose: (context, job) => diagnose(context, job),
  forensics: (context, job) => forensics(context, job),
  propose: (context, job) => propose(context, job),
};
