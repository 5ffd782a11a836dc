import { ChevronDown, Undo2 } from 'lucide-react';
import { IconButton } from '@/components/ui/button';
import { Fact } from '@/components/ui/facts';
import { call, problemOf } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { useChange } from '@/lib/client/use-change';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { RiskCorrection } from '@/lib/contracts/steering';

interface Props {
  field: keyof RiskCorrection;
  name: string;
  choices: Record<string, string>;
}

/** One value of the assessment, with its source. Choosing another saves it. */
export function RiskInput({ field, name, choices }: Props) {
  const { id, risk } = useIssue();
  const editable = useCan('investigate');
  const { value, source } = risk[field];
  // Changes of one value go out in order, or the arrow keys could leave an earlier one standing.
  const correct = useChange(
    (chosen: string | null) => {
      const given = chosen !== null && typeof value === 'number' ? Number(chosen) : chosen;
      return call(api.correctRisk, { params: { id }, body: RiskCorrection.parse({ [field]: given }) });
    },
    undefined,
    `risk.${id}.${field}`,
  );
  const shown = (correct.isPending ? correct.variables : null) ?? String(value);

  return (
    <Fact name={name}>
      <div className="flex h-7 items-center gap-1">
        {editable ? (
          <span className="relative -ml-1.5 flex min-w-0">
            <select
              aria-label={name}
              value={shown}
              onChange={({ target }) => correct.mutate(target.value)}
              className="field-sizing-content h-7 min-w-0 cursor-pointer appearance-none truncate rounded-md bg-surface pr-6 pl-1.5 font-medium hover:bg-hover"
            >
              {Object.entries(choices).map(([choice, label]) => (
                <option key={choice} value={choice}>
                  {label}
                </option>
              ))}
            </select>
            <ChevronDown className="pointer-events-none absolute top-1.75 right-1 size-3.5 text-muted" />
          </span>
        ) : (
          <span className="font-medium">{choices[shown]}</span>
        )}
        {editable && risk.corrected.includes(field) && (
          <IconButton
            small
            icon={Undo2}
            label={`Take back the correction of ${name.toLowerCase()}`}
            onClick={() => correct.mutate(null)}
          />
        )}
      </div>
      {correct.error ? (
        <p role="alert" className="text-xs text-bad">
          {problemOf(correct.error)}
        </p>
      ) : (
        <p className="text-xs text-muted">{source}</p>
      )}
    </Fact>
  );
}
