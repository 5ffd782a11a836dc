import { Place } from '@/components/ui/code/references';
import { MoveButton } from '@/components/investigation/steering/steering';
import { Badge, SignIcon } from '@/components/ui/badge';
import { Disclosure } from '@/components/ui/disclosure';
import { FactRow, NOTE } from '@/components/ui/facts';
import { Prose, Sentence } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { CHECK_SIGNS, HYPOTHESIS_SIGNS } from '@/components/ui/verdict-signs';
import type { LockedDiagnosis } from '@/lib/contracts/standing';

const ROW = 'flex flex-wrap items-start justify-between gap-x-4 gap-y-2';

function Checklist({ checklist }: Pick<LockedDiagnosis, 'checklist'>) {
  const met = checklist.filter(({ done }) => done).length;
  return (
    <Disclosure summary={`${met} of ${checklist.length} met`} open={met < checklist.length}>
      <ul className="space-y-1">
        {checklist.map(({ item, done, detail }) => (
          <li key={item} className="flex gap-2">
            <SignIcon sign={CHECK_SIGNS[done ? 'passed' : 'concern']} className="mt-0.5" />
            <span className="min-w-0">
              {item} <span className="text-muted">· {detail}</span>
            </span>
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}

function Addenda({ addenda }: Pick<LockedDiagnosis, 'addenda'>) {
  if (addenda.length === 0) return <p className="text-muted">None</p>;
  return (
    <ol className="min-w-0 flex-1 basis-64 space-y-2">
      {addenda.map(({ id, text, at, author, addedAt, confirmed, hash }) => (
        <li key={id}>
          <p className="whitespace-pre-wrap">
            <Sentence>{text}</Sentence> {at && <Place at={at} />}
          </p>
          <p className={NOTE}>
            <span>
              {author}, <Time at={addedAt} />
            </span>
            {confirmed ? (
              <Badge plain sign={HYPOTHESIS_SIGNS.confirmed}>
                Confirmed by an experiment
              </Badge>
            ) : (
              <span>Not tested</span>
            )}
            <code title={`SHA-256 ${hash}`}>{hash.slice(0, 12)}</code>
          </p>
        </li>
      ))}
    </ol>
  );
}

/** What the lock of a diagnosis holds, and what was added since. */
export function LockedFacts({ diagnosis }: { diagnosis: LockedDiagnosis }) {
  const { summary, current, strategy, scope, checklist, addenda } = diagnosis;
  return (
    <dl className="divide-y border-t">
      {current.summary !== summary && (
        <FactRow name="As locked">
          <Sentence>{summary}</Sentence>
          <p className={NOTE}>A confirmed addendum has since taken its place as the cause.</p>
        </FactRow>
      )}
      <FactRow name="Strategy">
        {strategy ?? <span className="text-muted">None until a cause is confirmed</span>}
      </FactRow>
      <FactRow name="Scope">
        {scope && !scope.includes('.') ? (
          <div className={ROW}>
            <Prose className="min-w-0 flex-1 basis-64">{`Edits are locked to ${scope.map((folder) => `\`${folder}\``).join(', ')}, tests and docs.`}</Prose>
            <MoveButton move="unlock" small />
          </div>
        ) : (
          <span className="text-muted">
            {scope ? 'The whole repository, since the fix belongs in its root folder' : 'Not locked'}
          </span>
        )}
      </FactRow>
      <FactRow name="Checklist">
        <Checklist checklist={checklist} />
      </FactRow>
      <FactRow name="Addenda">
        <div className={ROW}>
          <Addenda addenda={addenda} />
          <MoveButton move="addendum" small />
        </div>
      </FactRow>
    </dl>
  );
}
