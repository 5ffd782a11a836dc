import type { Brief } from '@/lib/contracts/brief';
import { builtin } from '../builtin';
import type { Investigator } from '../investigator';
import type { AgentSession } from './agent-session';
import { diagnose } from './tasks/diagnose';
import { forensics } from './tasks/forensics';
import { writeReproducer } from './tasks/write-reproducer';

/** A coding agent as an investigator. The built-in one goes first, and the agent starts from what that found. */
export const agentInvestigator = (session: AgentSession, brief: Brief): Investigator => ({
  writeReproducer: async (context, job) =>
    writeReproducer(context, session, { ...job, brief }, await builtin.writeReproducer(context, job)),
  diagnose: async (context, job) => diagnose(context, session, { ...job, brief }, await builtin.diagnose(context, job)),
  forensics: async (context, job) =>
    forensics(context, session, { ...job, brief }, await builtin.forensics(context, job)),
});
