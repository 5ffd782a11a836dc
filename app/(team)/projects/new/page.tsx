import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Add a project' };
export { AddProject as default } from '@/components/projects/add-project';
