'use client';

import { Plus, Server } from 'lucide-react';
import { DialogButton } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { FetchedList } from '@/components/ui/lists';
import { Page, Section } from '@/components/ui/page';
import { queries } from '@/lib/client/queries';
import { useCan } from '@/lib/client/viewer';
import type { Runner } from '@/lib/contracts/team-runners';
import { AddRunnerDialog } from './add-runner';
import { isConnected } from './is-connected';
import { Queue } from './queue';
import { ProjectRequirements } from './required-labels';
import { RunnerRow } from './runner-row';

const connectedFirst = ({ items }: { items: Runner[] }) => ({
  items: items.toSorted((a, b) => Number(isConnected(b)) - Number(isConnected(a))),
});

export function Runners() {
  const administers = useCan('administer');
  const none = (
    <EmptyState icon={Server} title="No runner has connected">
      {administers ? 'Add one' : 'An owner can add one'} on any machine that can reach this server and your
      repositories.
    </EmptyState>
  );
  const add = administers && (
    <DialogButton variant="primary" icon={Plus} label="Add a runner">
      {(close) => <AddRunnerDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <Page title="Runners" width="form" actions={add}>
      <div className="space-y-8">
        <Section title="Machines" hint="They run your projects’ code. The app itself never does.">
          <FetchedList query={{ ...queries.runners(), select: connectedFirst }} what="list of runners" empty={none}>
            {(runner) => <RunnerRow key={runner.id} runner={runner} />}
          </FetchedList>
        </Section>
        <Queue />
        <ProjectRequirements />
      </div>
    </Page>
  );
}
