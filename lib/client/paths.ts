/** The addresses of the pages. */
import type { ReportKind } from '@/lib/contracts/history-api';

export const issuePath = (id: string) => `/issues/${id}`;
export const runPath = (issue: string, id: string) => `${issuePath(issue)}?run=${id}`;
export const hypothesisAnchor = (id: string) => `hypothesis-${id}`;
export const reportPath = (id: string, kind: ReportKind) => `${issuePath(id)}/reports/${kind}`;
export const incidentPath = (id: string) => `/incidents/${id}`;
export const postmortemPath = (id: string) => `${incidentPath(id)}/postmortem`;
export const solutionPath = (id: string) => `/solutions/${id}`;
export const batchPath = (id: string) => `/batches/${id}`;
export const projectPath = (id: string) => `/projects/${id}`;
/** The id of a shipped playbook is itself a path, such as `categories/race`. */
export const playbookPath = (id: string) => `/playbooks/${id}`;
export const editPlaybookPath = (id: string) => `/playbooks/edit/${id}`;
export const copyPlaybookPath = (id: string) => `/playbooks/new?${new URLSearchParams({ copy: id })}`;

export const signInPath = (wanted: string) =>
  wanted === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next: wanted })}`;

/** Where to go after signing in: the wanted page if it is one of ours, else the board. */
export function returnPath(wanted: string | undefined): string {
  const origin = 'http://inquest.invalid';
  if (!wanted?.startsWith('/') || !URL.canParse(wanted, origin)) return '/';
  const url = new URL(wanted, origin);
  return url.origin === origin && !url.pathname.startsWith('//') ? url.pathname + url.search + url.hash : '/';
}
