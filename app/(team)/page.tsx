import type { Metadata } from 'next';
import { Board } from '@/components/triage/board/board';

export const metadata: Metadata = { title: 'Board' };

export default function BoardPage() {
  return <Board />;
}
