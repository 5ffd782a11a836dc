'use client';

import { useEffect } from 'react';
import { AgentWorkSection } from '@/components/investigation/agent-work/agent-work';
import { LiveSteps } from '@/components/investigation/agent-work/live-steps';
import { WriteUpSection } from '@/components/investigation/agent-work/write-up';
import { ReproducerEditor } from '@/components/investigation/editor/reproducer-editor';
import { Bisect } from '@/components/investigation/evidence/bisect';
import { Hypotheses } from '@/components/investigation/evidence/hypotheses';
import { ReproductionSection } from '@/components/investigation/evidence/reproduction';
import { RootCause } from '@/components/investigation/evidence/root-cause';
import { Suspects } from '@/components/investigation/evidence/suspects';
import { ActionItems } from '@/components/history/incidents/action-items';
import { Suggestions } from '@/components/intake/suggestions/suggestions';
import { Options } from '@/components/investigation/options/options';
import { LiveLog } from '@/components/investigation/phases/phase-log';
import { Timeline } from '@/components/investigation/phases/timeline';
import { useIssue } from '@/lib/client/current-issue';
import { AssessmentSection } from './assessment';
import { Discussion } from './discussion';
import { Findings } from './findings';
import { HotfixSection } from './hotfix';
import { NextStepPanel } from './next-step-panel';
import { Notices } from './notices';
import { OriginalReport } from './original-report';

/** The answer first, then the decision, then the evidence in the order in which it was found. */
export function Investigation() {
  // The browser looked for the address's anchor before the issue had loaded.
  useEffect(() => {
    const target = document.getElementById(location.hash.slice(1));
    target?.scrollIntoView();
    target?.focus();
  }, []);

  const issue = useIssue();
  const { options, reproduction, bisect, hypotheses, suspects, diagnosis, agentWork, writeUp, hotfix } = issue;
  const report = { id: 'report', label: 'Report', content: <OriginalReport /> };
  const suggestions = <Suggestions issue={issue} />;
  const parts = [
    // Until something has been found, the report is what there is to read.
    ...(reproduction || diagnosis ? [] : [report]),
    { id: 'options', label: 'Fix options', content: options.length > 0 && <Options /> },
    { id: 'hotfix', label: 'Hotfix', content: hotfix && <HotfixSection hotfix={hotfix} /> },
    { id: 'assessment', label: 'Assessment', content: <AssessmentSection /> },
    {
      id: 'reproduction',
      label: 'Reproduction',
      content: reproduction && <ReproductionSection reproduction={reproduction} />,
    },
    { id: 'commits', label: 'Commits', content: bisect.length > 0 && <Bisect /> },
    { id: 'hypotheses', label: 'Hypotheses', content: hypotheses.length > 0 && <Hypotheses hypotheses={hypotheses} /> },
    { id: 'diagnosis', label: 'Diagnosis', content: diagnosis && <RootCause diagnosis={diagnosis} /> },
    { id: 'write-up', label: 'Write-up', content: (writeUp || diagnosis) && <WriteUpSection /> },
    {
      id: 'action-items',
      label: 'Action items',
      content: (issue.incidentId || issue.followUps.length > 0) && <ActionItems issue={issue} />,
    },
    { id: 'suspects', label: 'Suspect lines', content: suspects.length > 0 && <Suspects suspects={suspects} /> },
    { id: 'agent', label: 'Agent work', content: agentWork && <AgentWorkSection work={agentWork} /> },
    ...(reproduction || diagnosis ? [report] : []),
    { id: 'discussion', label: 'Discussion', content: <Discussion /> },
  ].filter(({ content }) => content);

  return (
    <div className="space-y-4 pb-10">
      <Notices />
      <div className="grid gap-4 xl:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="card min-w-0 overflow-hidden">
          <NextStepPanel />
          <Findings />
        </div>
        <Timeline />
      </div>
      <ReproducerEditor />
      <div className="grid auto-cols-fr gap-4 empty:hidden lg:grid-flow-col">
        <LiveSteps />
        <LiveLog />
      </div>
      {options.length === 0 && suggestions}
      {parts.length > 3 && (
        <nav
          aria-label="On this page"
          className="sticky top-0 z-10 -mx-px -mt-1.5 flex gap-1.5 px-px overflow-x-auto bg-surface py-1.5 print:hidden"
        >
          {parts.map(({ id, label }) => (
            <a
              key={id}
              href={`#${id}`}
              className="shrink-0 rounded-md border px-2.5 py-1 text-xs font-medium text-muted -outline-offset-2 hover:bg-hover hover:text-ink"
            >
              {label}
            </a>
          ))}
        </nav>
      )}
      <div className="space-y-9 pt-1">
        {parts.map(({ id, content }) => (
          <div key={id} id={id} className="scroll-mt-10">
            {content}
          </div>
        ))}
        {options.length > 0 && suggestions}
      </div>
    </div>
  );
}
