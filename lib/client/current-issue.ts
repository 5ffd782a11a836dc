import { createContext, use } from 'react';
import type { Issue } from '@/lib/contracts/issue';

export const IssueContext = createContext<Issue | null>(null);

/** The issue whose page this is. */
export function useIssue(): Issue {
  const issue = use(IssueContext);
  if (!issue) throw new Error('useIssue is only for the pages of an issue.');
  return issue;
}
