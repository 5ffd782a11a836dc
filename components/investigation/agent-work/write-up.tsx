import { Pencil } from 'lucide-react';
import { Tag } from '@/components/ui/badge';
import { DialogButton } from '@/components/ui/dialog';
import { FactRow } from '@/components/ui/facts';
import { Section } from '@/components/ui/page';
import { Prose, Sentence, ProseList } from '@/components/ui/sentence';
import { judgementOf, PREVENTION_WORDS } from '@/lib/client/agent-words';
import { useIssue } from '@/lib/client/current-issue';
import { useCan } from '@/lib/client/viewer';
import type { WriteUp } from '@/lib/contracts/judgement';
import { WriteUpDialog } from './write-up-dialog';

function Written({ whys, prevention, lessons }: WriteUp) {
  if (whys.length + prevention.length + lessons.length === 0) {
    return <p className="px-4 py-3 text-muted">It adds nothing to the diagnosis.</p>;
  }
  return (
    <dl className="divide-y">
      {whys.length > 0 && (
        <FactRow name="The whys">
          <ol className="list-decimal space-y-2 pl-5 marker:text-muted">
            {whys.map(({ why, because }, index) => (
              <li key={index}>
                <Prose className="font-medium">{why}</Prose>
                <Sentence>{because}</Sentence>
              </li>
            ))}
          </ol>
        </FactRow>
      )}
      {prevention.length > 0 && (
        <FactRow name="Prevention">
          <ul className="space-y-1.5">
            {prevention.map(({ kind, text }, index) => (
              <li key={index} className="flex items-start gap-2">
                <Tag>{PREVENTION_WORDS[kind]}</Tag>
                <Prose as="span" className="min-w-0">
                  {text}
                </Prose>
              </li>
            ))}
          </ul>
        </FactRow>
      )}
      {lessons.length > 0 && (
        <FactRow name="Lessons">
          <ProseList items={lessons} className="list-disc space-y-1 pl-5 marker:text-muted" />
        </FactRow>
      )}
    </dl>
  );
}

export function WriteUpSection() {
  const { writeUp } = useIssue();
  const edit = useCan('investigate') && (
    <DialogButton small icon={Pencil} label={writeUp ? 'Edit the write-up' : 'Write it'}>
      {(close) => <WriteUpDialog title="Write-up" onClose={close} />}
    </DialogButton>
  );
  const hint = writeUp ? judgementOf(writeUp.author) : 'Nobody has written the whys, prevention and lessons yet.';
  return (
    <Section title="Write-up" hint={hint} aside={edit}>
      {writeUp && (
        <div className="card">
          <Written {...writeUp} />
        </div>
      )}
    </Section>
  );
}
