import clsx from 'clsx';
import { MoveButton } from '@/components/investigation/steering/steering';
import { Badge } from '@/components/ui/badge';
import { Disclosure } from '@/components/ui/disclosure';
import { Notice } from '@/components/ui/notice';
import { Section } from '@/components/ui/page';
import { Sentence } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { DECISION_SIGNS } from '@/components/ui/verdict-signs';
import { useIssue } from '@/lib/client/current-issue';
import type { Option } from '@/lib/contracts/option';
import { OptionCard } from './option-card';

function TurnedDown({ option, number }: { option: Option; number: number }) {
  if (!option.decision) return null;
  const { kind, by, at, reason } = option.decision;
  return (
    <li className="space-y-1 px-4 py-3">
      <p className="flex items-start gap-2">
        <Badge sign={DECISION_SIGNS[kind]} />
        <span className="min-w-0">
          Option {number}: <Sentence>{option.title}</Sentence>
        </span>
      </p>
      <p className="whitespace-pre-wrap text-muted">
        {by}, <Time at={at} />: <Sentence>{reason}</Sentence>
      </p>
      <Disclosure summary="Its patch and proof">
        <OptionCard option={option} number={number} alone />
      </Disclosure>
    </li>
  );
}

export function Options() {
  const { options, ruling } = useIssue();
  const alone = options.filter(({ decision }) => !decision).length === 1;
  const more = (
    <div className="flex flex-wrap gap-2">
      <MoveButton move="idea" variant="quiet" />
      <MoveButton move="branch" variant="quiet" />
      <MoveButton move="patch" />
    </div>
  );
  return (
    <Section
      title="Fix options"
      hint="What you approve is exactly what is pushed, to a branch of its own."
      aside={more}
    >
      {ruling && ruling.objections.length > 0 && (
        <div className="mb-3">
          <Notice tone="accent" title="No rule approves this, so a person must">
            {ruling.objections.join(' ')}
          </Notice>
        </div>
      )}
      <div className={clsx('grid gap-x-4', !alone && 'lg:grid-cols-2')}>
        {options.map(
          (option, index) =>
            !option.decision && <OptionCard key={option.id} option={option} number={index + 1} alone={alone} />,
        )}
      </div>
      {options.some(({ decision }) => decision) && (
        <ul aria-label="Turned down" className="card divide-y">
          {options.map((option, index) => (
            <TurnedDown key={option.id} option={option} number={index + 1} />
          ))}
        </ul>
      )}
    </Section>
  );
}
