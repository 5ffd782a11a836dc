import type { Metadata } from 'next';
import { ActionItemList } from '@/components/history/incidents/action-item-list';

export const metadata: Metadata = { title: 'Action items' };

export default function ActionItemsPage() {
  return <ActionItemList />;
}
