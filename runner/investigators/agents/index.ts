import type { Brief } from '@/lib/contracts/brief';
import { builtin } from '../builtin';
import type { Investigator } from '../investigator';
import type { Consultant } from './consultant';
import { diagnose } from './phases/diagnose';
import { forensics } from './phases/forensics';
import { writeReproducer } from './phases/write-reproducer';

/** A coding agent as an investigator. The built-in one goes first, and the agent starts from what that found. */
export const agentInvestigator = (consultant: Consultant, brief: Brief): Investigator => ({
  ...builtin,
  writeReproducer: async (context, job) =>
    writeReproducer(context, consultant, { ...job, brief }, await builtin.writeReproducer(context, job)),
  diagnose: async (context, job) =>
    diagnose(context, consultant, { ...job, brief }, await builtin.diagnose(context, job)),
  forensics: async (context, job) =>
    forensics(context, consultant, { ...job, brief }, await builtin.forensics(context, job)),
});
