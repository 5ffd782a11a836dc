import type { Metadata } from 'next';
import { AddProject } from '@/components/projects/add-project';

export const metadata: Metadata = { title: 'Add a project' };

export default function AddProjectPage() {
  return <AddProject />;
}
