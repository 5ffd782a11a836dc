import { CodeBlock } from '@/components/ui/code/code-block';
import { languageOfFile } from '@/components/ui/code/languages';
import { Place, Sha } from '@/components/ui/code/references';
import { frequencyOf } from '@/components/investigation/evidence/reproduction';
import { Unconfirmed } from '@/components/investigation/evidence/unconfirmed';
import { RunsLink } from '@/components/investigation/runs/runs-button';
import { Badge } from '@/components/ui/badge';
import { FactRow, NOTE } from '@/components/ui/facts';
import { Prose } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { PROOF_SIGNS, REPRODUCTION_SIGNS } from '@/components/ui/verdict-signs';
import { useIssue } from '@/lib/client/current-issue';
import { LEVEL_WORDS } from '@/lib/client/words';
import type { Suspect } from '@/lib/contracts/evidence';
import { Branches } from './branches';
import { Source } from './source';
import { LastCheck, Relations, Resolution, Targets } from './watch-facts';

const Unknown = ({ children }: { children: string }) => <span className="text-muted">{children}</span>;

function WhatBroke() {
  const { intake, title, reproduction, diagnosis, forensic } = useIssue();
  // A diagnosis quotes its symptom after a colon. One that has none to quote says less than the title.
  const diagnosed = diagnosis?.chain[0]?.replace(/^The reproducer fails[^:]*$/, '');
  const symptom = (intake.actual?.trim() || intake.error?.trim() || diagnosed || title).split('\n')[0] ?? '';
  return (
    <>
      <Prose className="line-clamp-2">{symptom}</Prose>
      {reproduction ? (
        <p className={NOTE}>
          <Badge plain sign={REPRODUCTION_SIGNS[reproduction.verdict]}>
            {REPRODUCTION_SIGNS[reproduction.verdict].label}: {frequencyOf(reproduction)}
          </Badge>
          <RunsLink claim={REPRODUCTION_SIGNS[reproduction.verdict].label} runs={reproduction.runs} />
          {reproduction.doubt && (
            <a href="#reproduction" className="hover:underline">
              <Badge plain sign={PROOF_SIGNS.in_doubt} />
            </a>
          )}
        </p>
      ) : (
        <p className={NOTE}>As reported; not reproduced{!forensic && ' yet'}</p>
      )}
    </>
  );
}

function SuspectLine({ label, suspect: { file, line, excerpt } }: { label: string; suspect: Suspect }) {
  const code = excerpt.code.split('\n')[line - excerpt.firstLine]?.trim() ?? '';
  return (
    <div className="my-1.5 overflow-hidden rounded-md border">
      <CodeBlock label={label} code={code} language={languageOfFile(file)} firstLine={line} />
    </div>
  );
}

/** A ranking comes long before the diagnosis, and is worth reading meanwhile. */
function FirstSuspect({ suspect }: { suspect: Suspect }) {
  return (
    <>
      <Unknown>Not known yet. The most suspected line so far:</Unknown>
      <SuspectLine label="The most suspected line" suspect={suspect} />
      <p className={NOTE}>
        <Place at={suspect} />
        <a href="#suspects" className="link">
          All suspect lines
        </a>
      </p>
    </>
  );
}

function Why() {
  const { diagnosis, hypotheses, suspects } = useIssue();
  if (!diagnosis) return suspects[0] ? <FirstSuspect suspect={suspects[0]} /> : <Unknown>Not known yet</Unknown>;
  const { summary, at, confidence, percent } = diagnosis.current;
  const faulty = suspects.find(({ file, line }) => file === at?.file && line === at.line);
  const confirmed = hypotheses.filter(({ verdict }) => verdict === 'confirmed');
  return (
    <>
      <Prose>{summary}</Prose>
      {faulty && <SuspectLine label="The faulty line" suspect={faulty} />}
      <p className={NOTE}>
        {at && (
          <a href="#suspects" className="text-ink hover:underline">
            <Place at={at} />
          </a>
        )}
        <span>
          {LEVEL_WORDS[confidence]} confidence, {percent}%
        </span>
        {summary !== diagnosis.summary && (
          <a href="#diagnosis" className="link">
            From an addendum
          </a>
        )}
        <RunsLink claim={summary} runs={confirmed.flatMap(({ trials }) => trials.flatMap(({ runs }) => runs))} />
      </p>
      <Unconfirmed />
    </>
  );
}

function WhichCommit() {
  const { introducedBy: commit, diagnosis, bisect } = useIssue();
  if (!commit) return <Unknown>{diagnosis ? 'No commit could be shown to have brought it' : 'Not known yet'}</Unknown>;
  const edge = bisect.filter(({ sha }) => sha === commit.sha || sha === commit.parent);
  return (
    <>
      <p>
        <Sha>{commit.sha}</Sha> {commit.subject}
      </p>
      <p className={NOTE}>
        <span>
          {commit.author}, <Time at={commit.date} />
        </span>
        <RunsLink
          claim="The bug is present at this commit and absent at its parent."
          runs={edge.flatMap(({ runs }) => runs)}
        />
      </p>
    </>
  );
}

export function Findings() {
  const followUps = useIssue().followUps.filter(({ doneAt }) => !doneAt);
  return (
    <dl className="divide-y">
      <Resolution />
      <Targets />
      <Branches />
      <FactRow name="What broke">
        <WhatBroke />
      </FactRow>
      <FactRow name="Why">
        <Why />
      </FactRow>
      <FactRow name="Which commit">
        <WhichCommit />
      </FactRow>
      <Source />
      <LastCheck />
      <Relations />
      {followUps.length > 0 && (
        <FactRow name="Follow-ups">
          {followUps.map(({ id, title, dueAt, owner }) => (
            <p key={id}>
              {title}{' '}
              <span className="text-muted">
                {owner && `· ${owner} `}· due <Time at={dueAt} />
              </span>
            </p>
          ))}
        </FactRow>
      )}
    </dl>
  );
}
