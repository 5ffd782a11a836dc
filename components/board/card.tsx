import Link from 'next/link';
import { Badge, SignIcon, Tag } from '@/components/ui/badge';
import { Sentence } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { REPRODUCTION_SIGNS, SEVERITY_SIGNS, STATUS_SIGNS, working } from '@/components/verdicts/signs';
import { issuePath } from '@/lib/client/paths';
import { LANE_WORDS, WAITING_WORDS } from '@/lib/client/words';
import type { IssueCard } from '@/lib/contracts/issue';

export function Card({ card }: { card: IssueCard }) {
  const { headline, waitingFor } = card.nextStep;
  return (
    <li>
      <Link
        href={issuePath(card.id)}
        prefetch={false}
        className="card block space-y-1.5 p-2.5 text-xs transition-colors hover:border-line-strong"
      >
        <div className="flex items-center gap-1.5 text-muted">
          <span title={STATUS_SIGNS[card.status].label}>
            <SignIcon sign={STATUS_SIGNS[card.status]} className="size-3.5" />
          </span>
          <span title={card.projectName} className="truncate">
            {card.key}
          </span>
          <Time at={card.updatedAt} className="ml-auto shrink-0" />
        </div>
        <h3 className="line-clamp-3 text-sm font-medium">
          <Sentence>{card.title}</Sentence>
        </h3>
        <div className="flex flex-wrap gap-x-2.5 gap-y-1">
          <Badge plain sign={SEVERITY_SIGNS[card.severity]} />
          {card.verdict && <Badge plain sign={REPRODUCTION_SIGNS[card.verdict]} />}

          {card.lane !== 'standard' && <Tag>{LANE_WORDS[card.lane]}</Tag>}
        </div>
        {waitingFor !== 'nobody' && (
          <div className="mt-2 flex gap-1.5 border-t pt-2">
            {card.busy && <SignIcon sign={working('In progress')} className="mt-0.5 size-3.5" />}
            <div className="min-w-0">
              <p className="line-clamp-2">
                <Sentence>{headline}</Sentence>
              </p>
              {!card.busy && <p className="text-muted">{WAITING_WORDS[waitingFor]}</p>}
            </div>
          </div>
        )}
      </Link>
    </li>
  );
}
