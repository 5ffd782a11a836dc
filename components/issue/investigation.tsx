'use client';

import { Bisect } from '@/components/evidence/bisect';
import { Hypotheses } from '@/components/evidence/hypotheses';
import { ReproductionSection } from '@/components/evidence/reproduction';
import { RootCause } from '@/components/evidence/root-cause';
import { Suspects } from '@/components/evidence/suspects';
import { Options } from '@/components/options/options';
import { LiveLog } from '@/components/phases/phase-log';
import { Timeline } from '@/components/phases/timeline';
import { useIssue } from '@/lib/client/current-issue';
import { Findings } from './findings';
import { NextStepPanel } from './next-step-panel';
import { OriginalReport } from './original-report';

/** The answer first, then the decision, then the evidence in the order in which it was found. */
export function Investigation() {
  const { options, reproduction, bisect, hypotheses, suspects, diagnosis } = useIssue();
  return (
    <div className="space-y-9 pb-10">
      <div className="space-y-4">
        <div className="grid gap-4 xl:grid-cols-[minmax(0,1fr)_20rem]">
          <div className="card flex min-w-0 flex-col overflow-hidden">
            <NextStepPanel />
            <Findings />
          </div>
          <Timeline />
        </div>
        <LiveLog />
      </div>
      {options.length > 0 && <Options />}
      {reproduction && <ReproductionSection reproduction={reproduction} />}
      {bisect.length > 0 && <Bisect />}
      {hypotheses.length > 0 && <Hypotheses hypotheses={hypotheses} />}
      {diagnosis && <RootCause diagnosis={diagnosis} />}
      {suspects.length > 0 && <Suspects suspects={suspects} />}
      <OriginalReport />
    </div>
  );
}
