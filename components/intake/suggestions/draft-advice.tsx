import { useQuery } from '@tanstack/react-query';
import { CircleCheck, CircleDashed, CircleHelp } from 'lucide-react';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { CAPTION } from '@/components/ui/facts';
import { readLatest } from '@/lib/client/read';
import { useSettled } from '@/lib/client/use-settled';
import { api } from '@/lib/contracts/api';
import type { DraftReport } from '@/lib/contracts/intake-api';
import { LIMITS } from '@/lib/domain/defaults';
import { gateFailure, type GateFailure } from '@/lib/domain/issues/intake-gate';
import { COMPARED_LENGTH } from '@/lib/domain/issues/intake-similarity';
import { otherRoute } from '@/lib/domain/issues/intake-other-routes';
import { nextQuestion, type Fact } from '@/lib/domain/issues/intake-questions';
import { Matches } from './matches';

interface Props {
  draft: DraftReport;
  onAnswer: (fact: Fact) => void;
  onUnknown: (fact: Fact) => void;
}

function Verdict({ failure, judged }: { failure: GateFailure | null; judged: boolean }) {
  if (!failure) return <Badge sign={{ label: 'Enough to start on', tone: 'good', icon: CircleCheck }} />;
  if (!judged) {
    return (
      <>
        <Badge sign={{ label: 'Checked as you type', tone: 'neutral', icon: CircleDashed }} />
        <p className="text-muted">Say what goes wrong and where. A few words will do, in any language.</p>
      </>
    );
  }
  return (
    <>
      <Badge sign={{ label: 'Needs more detail', tone: 'warn', icon: CircleHelp }} />
      <p className="text-muted">{failure.problem}</p>
      <p className="font-medium">{failure.question}</p>
      <p className="text-muted">For example: “{failure.example}”</p>
      <p className="text-xs text-muted">You can submit it as it is. It then waits for your answer.</p>
    </>
  );
}

function useMatches({ projectId, title, description, error = '' }: DraftReport) {
  const body = {
    projectId,
    title: title.slice(0, LIMITS.title),
    description: description.slice(0, COMPARED_LENGTH),
    error: error.slice(0, COMPARED_LENGTH),
  };
  const hasWords = (title + description + error).trim() !== '';
  const { data, isError } = useQuery({ ...readLatest(['draft', body], api.checkDraft, { body }), enabled: hasWords });
  return { matches: hasWords ? data : undefined, isError };
}

/** What the gate makes of a report that is being written. It speaks only when the typing pauses, and blocks nothing. */
export function DraftAdvice({ draft, onAnswer, onUnknown }: Props) {
  const report = useSettled(draft);
  const { matches, isError } = useMatches(report);
  const failure = gateFailure(report, report.hasReproducer);
  // A title alone is not yet a failure, and what is missing may be about to be typed.
  const judged = report.description.trim() !== '';
  const route = otherRoute(report);
  const missing = judged && !failure && !route && nextQuestion(report, report.hasReproducer);

  return (
    <section aria-label="Advice on this report" className="card divide-y">
      <div role="status" className="space-y-1.5 px-4 py-3">
        {route ? (
          <>
            <p className="font-medium">{route.title}</p>
            <p className="text-muted">{route.advice}</p>
          </>
        ) : (
          <Verdict failure={failure} judged={judged} />
        )}
      </div>
      {missing && (
        <div className="px-4 py-3">
          <h3 className={CAPTION}>It would help to know</h3>
          <p className="mt-1.5 font-medium">{missing.question}</p>
          <p className="text-xs text-muted">{missing.why}</p>
          <div className="mt-2 flex gap-2">
            <Button small onClick={() => onAnswer(missing.field)}>
              Answer
            </Button>
            <Button small variant="quiet" onClick={() => onUnknown(missing.field)}>
              I don’t know
            </Button>
          </div>
        </div>
      )}
      {matches && <Matches inNewTab duplicates={matches.duplicates} solutions={matches.solutions} />}
      {isError && <p className="px-4 py-3 text-xs text-muted">Similar reports could not be looked for.</p>}
    </section>
  );
}
