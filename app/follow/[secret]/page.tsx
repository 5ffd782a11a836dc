import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Your report' };
export { FollowedReport as default } from '@/components/issues/public/followed-report';
