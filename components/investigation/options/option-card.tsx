import clsx from 'clsx';
import { Minus, Plus, Star } from 'lucide-react';
import { Diff } from '@/components/ui/code/diff';
import { BlastRadius } from '@/components/investigation/evidence/root-cause';
import { Badge, type Sign } from '@/components/ui/badge';
import { CopyButton } from '@/components/ui/copy-button';
import { Disclosure } from '@/components/ui/disclosure';
import { Notice } from '@/components/ui/notice';
import { Prose } from '@/components/ui/sentence';
import { STOPGAP_SIGN } from '@/components/ui/verdict-signs';
import { useIssue } from '@/lib/client/current-issue';
import { LEVEL_WORDS } from '@/lib/client/words';
import type { Option } from '@/lib/contracts/option';
import { count } from '@/lib/domain/text/words';
import { Approval } from './approval';
import { BehaviourChanges } from './behaviour-changes';
import { Cautions } from './cautions';
import { OtherChoices } from './other-choices';
import { Proof } from './proof';
import { proofSigns } from './proof-sign';
import { Review } from './review';

const RECOMMENDED: Sign = { label: 'Recommended', tone: 'accent', icon: Star };

interface Props {
  option: Option;
  number: number;
  alone: boolean;
}

function Points({ points, kind }: { points: string[]; kind: 'For' | 'Against' }) {
  const Icon = kind === 'For' ? Plus : Minus;
  return points.map((point, index) => (
    <li key={index} className="flex gap-2">
      <Icon role="img" aria-label={kind} className="mt-0.75 size-3.5" />
      <Prose as="span" className="min-w-0">
        {point}
      </Prose>
    </li>
  ));
}

function Summary({ option, number, alone }: Props) {
  const { title, size, risk, effort, author, approach, recommended, recommendation, patch } = option;
  const revises = useIssue().options.findIndex(({ id }) => id === option.replaces) + 1;
  return (
    <div className="min-w-0 space-y-2 p-4 pb-3">
      <div className="-mt-1 -mr-1 flex flex-wrap items-center gap-x-2 text-xs text-muted">
        Option {number}
        {revises > 0 && `, a revision of option ${revises}`}
        {option.stopgap && <Badge sign={STOPGAP_SIGN} />}
        {recommended && <Badge sign={RECOMMENDED} />}
        {!alone && proofSigns(option).map((sign) => <Badge key={sign.label} plain sign={sign} />)}
        <span className="ml-auto">
          <CopyButton text={patch} what="the patch" />
        </span>
      </div>
      <div className="-mt-1">
        <Prose as="h3" className="text-base font-semibold">
          {title}
        </Prose>
        <p className="mt-0.5 text-xs text-muted">
          <span className="text-good">+{size.added}</span> <span className="text-bad">−{size.removed}</span> in{' '}
          {count(size.files, 'file')} · {LEVEL_WORDS[risk]} risk · {LEVEL_WORDS[effort]} effort · {author.name}
        </p>
      </div>
      <Prose className="empty:hidden">{recommendation ?? approach}</Prose>
    </div>
  );
}

/** Cards side by side share their rows, so that diffs and proofs line up. One alone has its proof beside its diff. */
export function OptionCard({ option, number, alone }: Props) {
  const { forensic } = useIssue();
  return (
    <article
      aria-label={`Option ${number}: ${option.title}`}
      className={clsx(
        'card mb-4 grid min-w-0 grid-cols-1',
        alone
          ? 'lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)] lg:grid-rows-[auto_1fr_auto]'
          : 'row-span-4 grid-rows-subgrid',
        option.recommended && 'border-accent/50',
      )}
    >
      <Summary option={option} number={number} alone={alone} />
      <div className="min-w-0 space-y-3 px-4 pb-4">
        {forensic && <Notice tone="warn">No reproducer shows that this patch fixes the bug.</Notice>}
        <Cautions option={option} />
        <Diff patch={option.patch} />
        {option.recommendation && option.approach && <Prose>{option.approach}</Prose>}
        <ul className="space-y-0.5 text-muted empty:hidden">
          <Points points={option.pros} kind="For" />
          <Points points={option.cons} kind="Against" />
        </ul>
        {option.callers.length > 0 && (
          <Disclosure summary={`${count(option.callers.length, 'caller')} affected`}>
            <BlastRadius files={option.callers} />
          </Disclosure>
        )}
        {option.changes.length > 0 && <BehaviourChanges changes={option.changes} />}
      </div>
      <div
        className={clsx(
          'min-w-0 border-t p-2',
          alone && 'lg:col-start-2 lg:row-span-2 lg:row-start-1 lg:border-t-0 lg:border-l',
        )}
      >
        <Proof option={option} />
        <Review option={option} />
      </div>
      <div className="col-span-full flex flex-wrap items-center justify-end gap-3 rounded-b-lg border-t bg-sunken px-4 py-3 empty:hidden">
        <OtherChoices option={option} />
        <Approval option={option} />
      </div>
    </article>
  );
}
