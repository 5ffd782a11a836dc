import type { Delivery, Integration } from '@/lib/server/generated/client';
import type { TaskHandler, Task } from '../deliveries/task';
import { fileAlert } from '../inbound/file-alert';
import { fileRequestedIssue } from '../inbound/file-forge-issue';
import { checkPull, notePull, watchBranch } from '../inbound/follow-merge';
import { comment } from '../outbound/comment';
import { openPull } from '../outbound/open-pull';
import { deliverMessage } from '../outbound/post-message';

const PERFORMERS: { [Type in Task['type']]: TaskHandler<Type> } = {
  file_issue: fileRequestedIssue,
  file_alert: fileAlert,
  watch_branch: watchBranch,
  note_pull: notePull,
  open_pull: openPull,
  check_pull: checkPull,
  comment,
  message: deliverMessage,
};

const taskOf = ({ task }: Delivery) => task as unknown as Task;

/** The others need not wait while the service limits its rate. */
export const callsService = (delivery: Delivery) =>
  !['file_alert', 'watch_branch', 'note_pull'].includes(taskOf(delivery).type);

export function performTask(integration: Integration, delivery: Delivery) {
  const task = taskOf(delivery);
  return (PERFORMERS[task.type] as TaskHandler<Task['type']>)(task, integration, delivery);
}
