import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { IssueFrame } from '@/components/issues/page/issue-frame';

/** The frame renders the title, so that it follows the issue's changes. A default one would compete with it. */
export const metadata: Metadata = { title: null };

export default async function IssueLayout(props: { params: Promise<{ id: string }>; children: ReactNode }) {
  return <IssueFrame id={(await props.params).id}>{props.children}</IssueFrame>;
}
