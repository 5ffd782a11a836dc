import type { Scope } from '@/lib/domain/identity/permissions';

export const SCOPE_WORDS: Record<Scope, { name: string; allows: string }> = {
  read: { name: 'Read', allows: 'See issues, logs, incidents and projects' },
  report: { name: 'Report', allows: 'File and correct bug reports' },
  investigate: { name: 'Investigate', allows: 'Triage and steer issues, and supply patches' },
  approve: { name: 'Approve', allows: 'Approve a proven fix' },
  automate: { name: 'Automate', allows: 'Make API tokens of one’s own' },
  overrule: { name: 'Overrule', allows: 'Waive a block, or let a report past the gate' },
  configure: { name: 'Configure', allows: 'Change projects, rules, agents and playbooks' },
  administer: { name: 'Administer', allows: 'Manage members, runners and all tokens; read the audit log' },
};
