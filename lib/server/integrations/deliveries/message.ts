import type { Lane, Severity, Status } from '@/lib/domain/vocabulary';
import type { Announcement } from '@/lib/domain/integrations/announcements';

/** The body of a Standard Webhook, and what a Slack message is written from. */
export interface Message {
  type: Announcement['type'] | 'test';
  timestamp: string;
  data: {
    headline: string;
    detail: string;
    issue: {
      id: string;
      key: string;
      title: string;
      url: string;
      project: string;
      status: Status;
      severity: Severity;
      lane: Lane;
    } | null;
  };
}
