import clsx from 'clsx';
import { MoveButton } from '@/components/steering/steering';
import { Section } from '@/components/ui/page';
import { useIssue } from '@/lib/client/current-issue';
import { OptionCard } from './option-card';

export function Options() {
  const { options } = useIssue();
  const alone = options.length === 1;
  return (
    <Section
      title="Fix options"
      hint="What you approve is exactly what is pushed, to a branch of its own."
      aside={<MoveButton move="patch" />}
    >
      <div className={clsx('grid gap-x-4', !alone && 'lg:grid-cols-2')}>
        {options.map((option, index) => (
          <OptionCard key={option.id} option={option} number={index + 1} alone={alone} />
        ))}
      </div>
    </Section>
  );
}
