import { Tag } from '@/components/ui/badge';
import { FactRow } from '@/components/ui/facts';
import { Sentence } from '@/components/ui/sentence';
import { PREVENTION_WORDS } from '@/lib/client/agent-words';
import type { Issue } from '@/lib/contracts/issue';
import { Judgement } from './judgement';

export function WriteUpSection({ writeUp }: { writeUp: NonNullable<Issue['writeUp']> }) {
  const { author, whys, prevention, lessons } = writeUp;
  if (whys.length + prevention.length + lessons.length === 0) {
    return (
      <Judgement title="Write-up" author={author}>
        <p className="px-4 py-3 text-muted">It had nothing to add to the diagnosis.</p>
      </Judgement>
    );
  }
  return (
    <Judgement title="Write-up" author={author}>
      <dl className="divide-y">
        {whys.length > 0 && (
          <FactRow name="The whys">
            <ol className="list-decimal space-y-2 pl-5 marker:text-muted">
              {whys.map(({ why, because }, index) => (
                <li key={index}>
                  <p className="font-medium">
                    <Sentence>{why}</Sentence>
                  </p>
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
                  <span className="min-w-0">
                    <Sentence>{text}</Sentence>
                  </span>
                </li>
              ))}
            </ul>
          </FactRow>
        )}
        {lessons.length > 0 && (
          <FactRow name="Lessons">
            <ul className="list-disc space-y-1 pl-5 marker:text-muted">
              {lessons.map((lesson, index) => (
                <li key={index}>
                  <Sentence>{lesson}</Sentence>
                </li>
              ))}
            </ul>
          </FactRow>
        )}
      </dl>
    </Judgement>
  );
}
