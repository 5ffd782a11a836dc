'use client';

import { BookOpen, Plus } from 'lucide-react';
import Link from 'next/link';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { CAPTION } from '@/components/ui/facts';
import { FileButton } from '@/components/ui/file-fields';
import { Fetched } from '@/components/ui/loaded';
import { Notice } from '@/components/ui/notice';
import { Page, Section } from '@/components/ui/page';
import { playbookPath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { useCan } from '@/lib/client/viewer';
import type { Playbook } from '@/lib/contracts/playbook';
import { conditionsOf } from './trigger-words';
import { useImport } from './use-import';

/** By the folder in a shipped playbook's id, in the order in which they are loaded. */
const LAYERS = {
  languages: 'Languages',
  frameworks: 'Frameworks',
  problems: 'Problem types',
  categories: 'Kinds of cause',
};

function Own({ playbooks }: { playbooks: Playbook[] }) {
  if (playbooks.length === 0) {
    return (
      <div className="card">
        <EmptyState icon={BookOpen} title="No playbook of your own yet">
          Write down what a new colleague would need to know about your bugs, import it from Markdown, or copy one from
          below.
        </EmptyState>
      </div>
    );
  }
  return (
    <ul className="card divide-y overflow-hidden">
      {playbooks.map(({ id, title, triggers }) => (
        <li key={id}>
          <Link href={playbookPath(id)} className="block px-4 py-3 -outline-offset-2 hover:bg-sunken">
            <p className="truncate font-medium">{title}</p>
            <p className="truncate text-xs text-muted">
              {conditionsOf(triggers).join(' · ') || 'Loaded for every issue'}
            </p>
          </Link>
        </li>
      ))}
    </ul>
  );
}

function Shipped({ playbooks }: { playbooks: Playbook[] }) {
  return (
    <div className="card divide-y">
      {Object.entries(LAYERS).map(([folder, name]) => (
        <div key={folder} className="px-4 py-3">
          <h3 className={CAPTION}>{name}</h3>
          <ul className="-mx-2 mt-1 grid grid-cols-2 sm:grid-cols-3">
            {playbooks
              .filter(({ id }) => id.startsWith(`${folder}/`))
              .map(({ id, title }) => (
                <li key={id}>
                  <Link href={playbookPath(id)} className="block rounded-md px-2 py-1 text-accent hover:bg-hover">
                    {title}
                  </Link>
                </li>
              ))}
          </ul>
        </div>
      ))}
    </div>
  );
}

export function PlaybookList() {
  const importing = useImport();
  const { titles = [], problems = [] } = importing.data ?? {};
  const actions = useCan('configure') && (
    <>
      <FileButton multiple small={false} onFiles={importing.mutate}>
        {importing.isPending ? 'Importing…' : 'Import'}
      </FileButton>
      <ButtonLink href="/playbooks/new" icon={Plus}>
        Write a playbook
      </ButtonLink>
    </>
  );
  return (
    <Page title="Playbooks" width="form" actions={actions}>
      <div className="mb-6 space-y-2 empty:hidden">
        {titles.length > 0 && <Notice tone="accent">Imported {titles.map((title) => `“${title}”`).join(', ')}.</Notice>}
        {problems.length > 0 && (
          <Notice tone="bad" title="Not imported">
            {problems.join('\n')}
          </Notice>
        )}
      </div>
      <Fetched query={queries.playbooks()} what="list of playbooks">
        {({ items }) => (
          <div className="space-y-8">
            <Section
              title="Your team’s"
              hint="Advice for agents on the issues that match. An imported Markdown file replaces the playbook with its title."
            >
              <Own playbooks={items.filter(({ shipped }) => !shipped)} />
            </Section>
            <Section title="Shipped with Inquest" hint="Those that match are loaded in this order, and your own last.">
              <Shipped playbooks={items.filter(({ shipped }) => shipped)} />
            </Section>
          </div>
        )}
      </Fetched>
    </Page>
  );
}
