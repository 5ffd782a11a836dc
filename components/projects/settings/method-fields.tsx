import { Disclosure } from '@/components/ui/disclosure';
import { TextField } from '@/components/ui/fields';
import { entryIn, type Binding } from '@/lib/client/fields';
import { METHOD, type Method } from '@/lib/domain/defaults';
import type { RuleValues } from './rule-values';

const NUMBERS: Record<keyof Method, [label: string, hint: string]> = {
  corrections: ['Corrections of a report', 'Then a maintainer judges it.'],
  reproducerRuns: ['Runs of a reproducer', 'Before it gets a verdict.'],
  reproducerAttempts: ['Attempts at a reproducer', 'Then the agent asks a person.'],
  cycles: ['Rounds of hypotheses', 'Then the diagnosis has stalled.'],
  parallelHypotheses: ['Hypotheses for parallel work', 'From this many, each gets an agent.'],
  options: ['Options', 'From one investigator, at most.'],
  failedFixes: ['Failed fixes', 'Then it is an architectural concern.'],
  qualityReviewLines: ['Lines for a quality review', 'Above this, a review looks at quality.'],
  ruleConfidence: ['Confidence for a rule', 'In percent, to approve a fix.'],
  quickFiles: ['Quick lane: files', 'It stops at this many.'],
  quickComponents: ['Quick lane: components', 'It stops at this many.'],
  quickFailures: ['Quick lane: failed fixes', 'It stops at this many.'],
  hotfixConfidence: ['Hotfix: confidence', 'In percent. Less needs a person’s word.'],
  hotfixWatchHours: ['Hotfix: watch period', 'In hours after the merge.'],
  hotfixLastingFixDays: ['Hotfix: lasting fix', 'Days until it is due.'],
  hotfixPostmortemDays: ['Hotfix: postmortem', 'Days until it is due.'],
};

export function MethodFields(method: Binding<RuleValues['method']>) {
  const changed = Object.values(method.value).filter((number) => number.trim()).length;
  return (
    <Disclosure summary={`The method’s numbers${changed > 0 ? `: ${changed} set` : ''}`}>
      <div className="grid gap-4 sm:grid-cols-3">
        {(Object.keys(NUMBERS) as (keyof Method)[]).map((name) => (
          <TextField
            key={name}
            {...entryIn(method, name)}
            label={NUMBERS[name][0]}
            hint={NUMBERS[name][1]}
            inputMode="numeric"
            placeholder={String(METHOD[name])}
          />
        ))}
      </div>
    </Disclosure>
  );
}
