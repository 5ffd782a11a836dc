import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded } from '@/components/ui/loaded';
import { queries } from '@/lib/client/queries';
import type { Playbook } from '@/lib/contracts/playbook';

export const PLAYBOOKS = { label: 'Playbooks', href: '/playbooks' };

export const usePlaybook = (id: string) =>
  useQuery({ ...queries.playbooks(), select: ({ items }) => items.find((playbook) => playbook.id === id) ?? null });

/** An issue links to the playbooks that it loaded for good, so a missing one is no surprise. */
export function WithPlaybook({ id, children }: { id: string; children: (playbook: Playbook) => ReactNode }) {
  return (
    <Loaded query={usePlaybook(id)} what="playbook">
      {(playbook) =>
        playbook ? (
          children(playbook)
        ) : (
          <EmptyState
            icon={SearchX}
            title="This playbook does not exist"
            actions={<ButtonLink href={PLAYBOOKS.href}>See all playbooks</ButtonLink>}
          >
            It may have been removed. The prompt of an agent run that loaded it still holds its text.
          </EmptyState>
        )
      }
    </Loaded>
  );
}
