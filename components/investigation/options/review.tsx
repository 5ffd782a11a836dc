import { Place } from '@/components/ui/code/references';
import { Badge, SignIcon } from '@/components/ui/badge';
import { Prose, Sentence } from '@/components/ui/sentence';
import { FINDING_SIGNS, REVIEW_SIGNS, working } from '@/components/ui/verdict-signs';
import { ASPECT_WORDS } from '@/lib/client/agent-words';
import type { Option, OptionReview } from '@/lib/contracts/option';
import { ReviewButton } from './review-button';
import { WaiveButton } from './waive-button';

function Finding({ option, finding }: { option: Option; finding: OptionReview['findings'][number] }) {
  const { key, aspect, serious, text, at, blocks, waiver } = finding;
  const sign = FINDING_SIGNS[waiver ? 'waived' : blocks ? 'blocks' : serious ? 'serious' : 'remark'];
  return (
    <li className="flex items-start gap-2">
      <SignIcon sign={sign} className="mt-0.5" />
      <div className="min-w-0 flex-1 space-y-1.5">
        <p>
          <span className="font-medium">{ASPECT_WORDS[aspect]}:</span> <Sentence>{text}</Sentence>{' '}
          {at && <Place at={at} />}
        </p>
        {waiver ? (
          <p className="text-xs text-warn">
            Waived by {waiver.by}: {waiver.reason}
          </p>
        ) : (
          blocks && <WaiveButton option={option} check={{ key, summary: text }} />
        )}
      </div>
    </li>
  );
}

/** What a person, or an agent with a fresh context, makes of a proven option. */
export function Review({ option }: { option: Option }) {
  const { review, reviewing } = option;
  if (!review && !reviewing && option.proof !== 'passed') return null;
  const blocked = review?.findings.some(({ blocks, waiver }) => blocks && !waiver);
  return (
    <div role="group" aria-label="Review" className="mx-2 mt-2 space-y-2 border-t pt-3 pb-2">
      {review && !reviewing ? (
        <>
          <div className="flex flex-wrap items-center justify-between gap-2">
            <Badge sign={REVIEW_SIGNS[blocked ? 'blocked' : review.verdict]} />
            <span className="min-w-0 text-xs text-muted">Judgement of {review.author}, not proof</span>
          </div>
          <Prose>{review.summary}</Prose>
          <ul className="space-y-2 empty:hidden">
            {review.findings.map((finding) => (
              <Finding key={finding.key} option={option} finding={finding} />
            ))}
          </ul>
        </>
      ) : reviewing ? (
        <Badge sign={working('Being reviewed')} />
      ) : (
        <div className="flex flex-wrap items-center justify-between gap-2">
          <Badge plain sign={REVIEW_SIGNS.none} />
          <ReviewButton option={option} />
        </div>
      )}
    </div>
  );
}
