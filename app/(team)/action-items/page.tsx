import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Action items' };
export { ActionItemList as default } from '@/components/history/incidents/action-item-list';
