import type { Scope } from '@/lib/domain/identity/permissions';

export const SCOPE_WORDS: Record<Scope, { label: string; hint: string }> = {
  read: { label: 'Read', hint: 'See issues, logs, incidents and projects' },
  report: { label: 'Report', hint: 'File and correct bug reports' },
  investigate: { label: 'Investigate', hint: 'Triage and steer issues, and supply patches' },
  approve: { label: 'Approve', hint: 'Approve a proven fix' },
  automate: { label: 'Automate', hint: 'Make API tokens of one’s own' },
  overrule: { label: 'Overrule', hint: 'Waive a block, or let a report past the gate' },
  configure: { label: 'Configure', hint: 'Change projects, rules, agents and playbooks' },
  administer: { label: 'Administer', hint: 'Manage members, runners and all tokens; read the audit log' },
};
