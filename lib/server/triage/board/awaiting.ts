import type { AwaitedParty } from '@/lib/domain/triage/board';
import { STATUSES, STOP_REASONS, type Status } from '@/lib/domain/vocabulary';
import { nextStep } from '@/lib/domain/workflow/next-step';
import { newWorkflow, stopFor } from '@/lib/domain/workflow/state';
import type { Workflow } from '@/lib/domain/workflow/types';
import type { Prisma } from '@/lib/server/generated/client';

const STOPPED: Status[] = ['needs_info', 'needs_human'];
const PUSHED: Status[] = ['fixed', 'resolved'];

const FAILS_SUITE = { withdrawn: false, option: { fullSuite: 'failed' } } satisfies Prisma.ApprovalWhereInput;

const ALARMED: Prisma.IssueWhereInput = {
  OR: [{ approvals: { some: FAILS_SUITE } }, { status: 'fixed', port: { in: ['failed', 'blocked'] } }],
};

const awaitedIn = (state: Partial<Workflow>) => nextStep({ ...newWorkflow('standard'), ...state }).waitingFor;

/** The issues whose next step is with these. `nextStep` itself says which statuses and stops those are. */
export function awaiting(who: AwaitedParty): Prisma.IssueWhereInput {
  const statuses = STATUSES.filter((status) => !STOPPED.includes(status) && awaitedIn({ status }) === who);
  const reasons = STOP_REASONS.filter((reason) => awaitedIn({ status: 'needs_human', stop: stopFor(reason) }) === who);
  return {
    OR: [
      { status: { in: statuses.filter((status) => !PUSHED.includes(status)) } },
      { status: { in: STOPPED }, stopReason: { in: reasons } },
      {
        status: { in: who === 'maintainer' ? PUSHED : statuses.filter((status) => PUSHED.includes(status)) },
        ...(who === 'maintainer' ? ALARMED : { NOT: ALARMED }),
      },
    ],
  };
}
