import type { Reproducer } from '../engine/bug/run-reproducer';
import { vetReproducer } from '../engine/bug/vet-reproducer';
import { observe, type Observed } from './observe';
import type { Session } from './session';

/** The verdict on a reproducer that nobody has accepted yet. */
export async function check(session: Session, reproducer: Reproducer): Promise<Observed> {
  const seen = await observe(session, reproducer);
  if (seen.verdict === 'broken') return seen;
  const run = { exitCode: seen.exitCode, output: `${seen.stdout}\n${seen.stderr}` };
  const objection = await session.withWorkspace((workspace) => vetReproducer(workspace, reproducer, run));
  return objection ? { ...seen, verdict: 'broken', problem: objection.problem, failures: 0 } : seen;
}
