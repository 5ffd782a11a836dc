import { Disclosure } from '@/components/ui/disclosure';
import { entryIn, type Binding } from '@/lib/client/fields';
import { METHOD } from '@/lib/domain/defaults';
import { NumberFields } from './number-fields';
import type { RuleValues } from './rule-values';

const WORDS = {
  corrections: { label: 'Corrections of a report', hint: 'Then a maintainer judges it.' },
  reproducerRuns: { label: 'Runs of a reproducer', hint: 'Before it gets a verdict.' },
  reproducerAttempts: { label: 'Attempts at a reproducer', hint: 'Then the agent asks a person.' },
  cycles: { label: 'Rounds of hypotheses', hint: 'Then the diagnosis has stalled.' },
  parallelHypotheses: { label: 'Hypotheses for parallel work', hint: 'From this many, each gets an agent.' },
  options: { label: 'Options', hint: 'From one investigator, at most.' },
  failedFixes: { label: 'Failed fixes', hint: 'Then it is an architectural concern.' },
  qualityReviewLines: { label: 'Lines for a quality review', hint: 'Above this, a review looks at quality.' },
  ruleConfidence: { label: 'Confidence for a rule', hint: 'In percent, to approve a fix.' },
  quickFiles: { label: 'Quick lane: files', hint: 'It stops at this many.' },
  quickComponents: { label: 'Quick lane: components', hint: 'It stops at this many.' },
  quickFailures: { label: 'Quick lane: failed fixes', hint: 'It stops at this many.' },
  hotfixConfidence: { label: 'Hotfix: confidence', hint: 'In percent. Less needs a person’s word.' },
  hotfixWatchHours: { label: 'Hotfix: watch period', hint: 'In hours after the merge.' },
  hotfixLastingFixDays: { label: 'Hotfix: lasting fix', hint: 'Days until it is due.' },
  hotfixPostmortemDays: { label: 'Hotfix: postmortem', hint: 'Days until it is due.' },
};

export function MethodFields(method: Binding<RuleValues['method']>) {
  const changed = Object.values(method.value).filter((number) => number.trim()).length;
  return (
    <Disclosure summary={`The method’s numbers${changed > 0 ? `: ${changed} set` : ''}`}>
      <div className="grid gap-4 sm:grid-cols-3">
        <NumberFields whole words={WORDS} defaults={METHOD} field={(name) => entryIn(method, name)} />
      </div>
    </Disclosure>
  );
}
