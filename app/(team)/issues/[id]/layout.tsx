import type { ReactNode } from 'react';
import { IssueFrame } from '@/components/issues/page/issue-frame';

export default async function IssueLayout(props: { params: Promise<{ id: string }>; children: ReactNode }) {
  return <IssueFrame id={(await props.params).id}>{props.children}</IssueFrame>;
}
