import { Sha } from '@/components/ui/code/references';
import { FactRow, NOTE } from '@/components/ui/facts';
import { Time } from '@/components/ui/time';
import { useIssue } from '@/lib/client/current-issue';
import { SERVICE_NAMES, type SourceKind } from '@/lib/domain/integrations/kinds';
import { count } from '@/lib/domain/text/words';
import { OutsideLink } from './outside-link';

const ORIGINS: Record<SourceKind, string> = {
  ...SERVICE_NAMES,
  ci: 'A failure in CI',
  backlog: 'An imported backlog',
  rp: 'Imported from rp',
};

export function Source() {
  const { source } = useIssue();
  if (!source) return null;
  const repeats = source.kind === 'sentry' || source.kind === 'ci' || source.count > 1;
  return (
    <FactRow name="Source">
      <p>
        <OutsideLink url={source.url}>{source.label}</OutsideLink>
      </p>
      <p className={NOTE}>
        <span>{ORIGINS[source.kind]}</span>
        {repeats && (
          <span>
            Seen {source.count === 1 ? 'once,' : `${count(source.count, 'time')}, last`} <Time at={source.lastSeenAt} />
          </span>
        )}
        {source.commit && (
          <span>
            at <Sha>{source.commit}</Sha>
          </span>
        )}
      </p>
    </FactRow>
  );
}
