import { foldTallies } from './board/tallies';
import { workDeliveries } from './integrations/deliveries/work-deliveries';
import { watchAbandonedJobs } from './jobs/abandon-job';
import { sendQueuedMail } from './mail/send-mail';
import { scheduleOverdueNotices } from './notifications/notify-of-overdue';
import { outsideRequest } from './operations/log';
import { shuttingDown } from './operations/shutdown';
import { scheduleLogPruning } from './records/prune-logs';
import { singleton } from './singleton';
import { ensureOperatorTeam } from './teams/operator-team';
import { noteServerAddress } from './teams/server-settings';
import { notePeers } from './throttle/client-address';
import { sweepCounts } from './throttle/throttle';
import { adoptToken } from './tokens/adopt-token';
import { scheduleWatches } from './watch/request-watch';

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
