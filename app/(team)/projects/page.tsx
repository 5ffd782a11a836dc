import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Projects' };
export { ProjectList as default } from '@/components/projects/project-list';
