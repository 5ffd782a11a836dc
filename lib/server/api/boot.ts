import { syncIncident } from '../history/incidents/sync-incident';
import { ensureOperatorTeam } from '../identity/teams/operator-team';
import { noteServerAddress } from '../identity/teams/server-settings';
import { adoptToken } from '../identity/tokens/adopt-token';
import { queueOutbound } from '../integrations/outbound/queue-outbound';
import { workDeliveries } from '../integrations/worker/work-deliveries';
import { watchAbandonedJobs } from '../investigation/protocol/abandon-job';
import { scheduleWatches } from '../investigation/watch/request-watch';
import { scheduleLogPruning } from '../issues/evidence/prune-logs';
import { scheduleOverdueNotices } from '../notifications/notify-of-overdue';
import { notifyOfTransition } from '../notifications/notify-of-transition';
import { outsideRequest } from '../platform/log';
import { sendQueuedMail } from '../platform/send-mail';
import { shuttingDown } from '../platform/shutdown';
import { singleton } from '../platform/singleton';
import { notePeers } from '../platform/throttle/client-address';
import { sweepCounts } from '../platform/throttle/throttle';
import { foldTallies } from '../triage/board/tallies';
import { setTransitionListeners } from '../workflow/listeners';

// At load and not in `boot`, which runs once a process: every bundle that can move an issue needs its own.
setTransitionListeners([syncIncident, notifyOfTransition, queueOutbound]);

async function boot(): Promise<void> {
  shuttingDown();
  const team = await ensureOperatorTeam();
  await adoptToken(team.id, 'INQUEST_ADMIN_TOKEN', { name: 'Admin token', kind: 'api' });
  await adoptToken(team.id, 'INQUEST_RUNNER_TOKEN', { name: 'Local runner', kind: 'runner' });
  await noteServerAddress();
  await watchAbandonedJobs();
  await sendQueuedMail();
  await workDeliveries();
  scheduleLogPruning();
  foldTallies();
  notePeers();
  sweepCounts();
  scheduleWatches();
  scheduleOverdueNotices();
}

/** Settles once this copy of the app can take work. Every request waits for it. */
export const booted = singleton('boot', () => outsideRequest(boot));
