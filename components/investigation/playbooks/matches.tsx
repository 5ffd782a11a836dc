import { useQuery } from '@tanstack/react-query';
import clsx from 'clsx';
import Link from 'next/link';
import { Loaded } from '@/components/ui/loaded';
import { issuePath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { useSettled } from '@/lib/client/use-settled';
import { Triggers as TriggersShape, type PlaybookPreview } from '@/lib/contracts/playbook';
import type { Triggers } from '@/lib/domain/investigation/playbooks';
import { count } from '@/lib/domain/text/words';
import { conditionsOf } from './trigger-words';

const tally = ({ looked, matches }: PlaybookPreview) =>
  looked === 0
    ? 'There is no issue to try it on yet.'
    : `Matches ${matches.length} of ${count(looked, 'recent issue')}.`;

function MatchingIssues({ triggers }: { triggers: Triggers }) {
  const preview = useQuery(queries.playbookPreview(triggers));
  return (
    <Loaded query={preview} what="preview" rows={1}>
      {(found) => (
        <div className={clsx(preview.isPlaceholderData && 'animate-pulse')}>
          <p role="status" className="text-muted">
            {tally(found)}
          </p>
          <ul className="-mx-2 mt-1 max-h-80 overflow-y-auto empty:hidden">
            {found.matches.map(({ id, key, title }) => (
              <li key={id}>
                <Link href={issuePath(id)} className="flex gap-2 rounded-md px-2 py-1 -outline-offset-2 hover:bg-hover">
                  <span className="shrink-0 text-muted">{key}</span>
                  <span className="truncate">{title}</span>
                </Link>
              </li>
            ))}
          </ul>
        </div>
      )}
    </Loaded>
  );
}

/** When a playbook is loaded, and which issues that would be. */
export function Matches({ triggers }: { triggers: Triggers }) {
  const conditions = conditionsOf(triggers);
  const checked = TriggersShape.safeParse(useSettled(triggers)).data;
  return (
    <section aria-label="Matching issues" className="card min-w-0 divide-y">
      <div className="space-y-1 p-4">
        <h2 className="font-semibold">{conditions.length > 0 ? 'Loaded when' : 'Loaded for every issue'}</h2>
        {conditions.length === 0 && <p className="text-muted">It has no triggers.</p>}
        {conditions.map((condition, index) => (
          <p key={condition} className="line-clamp-4">
            {index === 0 ? condition : `and ${condition.charAt(0).toLowerCase()}${condition.slice(1)}`}
          </p>
        ))}
      </div>
      <div className="p-4">
        {checked ? (
          <MatchingIssues triggers={checked} />
        ) : (
          <p className="text-muted">A trigger is too long, or has too many entries, to be tried.</p>
        )}
      </div>
    </section>
  );
}

/** A page with its `Matches` at the side, or below on a narrow screen. */
export const WITH_MATCHES = 'grid grid-cols-1 items-start gap-6 xl:grid-cols-[minmax(0,1fr)_22rem]';
