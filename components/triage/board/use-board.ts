import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { useTriage } from '@/components/triage/controls/use-triage';
import { onIssueChange } from '@/lib/client/issue-changes';
import { withGuesses } from './board-data';
import { boardQuery, createFeed } from './board-feed';
import type { BoardPlan } from './use-board-url';

/** A board that follows everyone's changes, and shows one's own before the server has answered. */
export function useBoard(plan: BoardPlan) {
  const client = useQueryClient();
  const query = useQuery(boardQuery(plan));
  const content = JSON.stringify(plan);
  const feed = useMemo(() => createFeed(client, JSON.parse(content) as BoardPlan), [client, content]);
  useEffect(() => onIssueChange((id) => void feed.hear(id)), [feed]);
  const triage = useTriage(feed.refresh);
  return { query, triage, loadMore: feed.loadMore, data: query.data && withGuesses(query.data, triage.asExpected) };
}
