import { createContext, use } from 'react';
import type { Viewer } from '@/lib/contracts/team';
import { can, type Permission } from '@/lib/domain/identity/permissions';

export const ViewerContext = createContext<Viewer | null>(null);

export function useViewer(): Viewer {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error('useViewer is only for pages of the signed-in layout.');
  return viewer;
}

export const useCan = (permission: Permission) => can(useViewer().role, permission);
