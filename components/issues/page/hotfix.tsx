import { Copyable } from '@/components/ui/copy-button';
import { FactRow } from '@/components/ui/facts';
import { Section } from '@/components/ui/page';
import { Prose } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { useNow } from '@/lib/client/use-now';
import type { Hotfix } from '@/lib/contracts/standing';

function WatchPeriod({ until }: { until: string | null }) {
  const now = useNow(60_000);
  if (!until) return <span className="text-muted">It begins when the issue is resolved.</span>;
  const running = Date.parse(until) > now;
  return (
    <>
      {running ? 'It ends' : 'It ended'} <Time at={until} />.{' '}
      <span className="text-muted">If the bug comes back, the issue is reopened.</span>
    </>
  );
}

export function HotfixSection({ hotfix: { productionRef, needsWord, rollback, watchUntil } }: { hotfix: Hotfix }) {
  return (
    <Section title="Hotfix">
      <dl className="card divide-y">
        <FactRow name="Starts from">
          {productionRef ? (
            <code className="text-xs wrap-anywhere">{productionRef}</code>
          ) : (
            'The default branch, since the project names no production ref.'
          )}
        </FactRow>
        {needsWord && (
          <FactRow name="Your word">{needsWord} Whoever approves it gives their word for the cause.</FactRow>
        )}
        <FactRow name="Rollback plan">
          {rollback.length === 0 ? (
            <span className="text-muted">It is drawn up once a fix is proven.</span>
          ) : (
            <ol aria-label="Rollback plan" className="list-decimal space-y-2.5 pl-5 marker:text-muted">
              {rollback.map(({ text, command }, index) => (
                <li key={index} className="space-y-1">
                  <Prose className="whitespace-pre-wrap">{text}</Prose>
                  {command && <Copyable text={command} what="the command" />}
                </li>
              ))}
            </ol>
          )}
        </FactRow>
        <FactRow name="Watch period">
          <WatchPeriod until={watchUntil} />
        </FactRow>
      </dl>
    </Section>
  );
}
