import { Lock } from 'lucide-react';
import { Place } from '@/components/ui/code/references';
import { Tag } from '@/components/ui/badge';
import { CopyButton } from '@/components/ui/copy-button';
import { CAPTION, Fact } from '@/components/ui/facts';
import { Section } from '@/components/ui/page';
import { Prose } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { BUG_CATEGORY_WORDS } from '@/lib/client/agent-words';
import { CATEGORY_WORDS, CAUSE_LEVEL_WORDS, FILE_ROLE_WORDS, LEVEL_WORDS } from '@/lib/client/words';
import type { AffectedFile } from '@/lib/contracts/evidence';
import type { Issue } from '@/lib/contracts/issue';
import { CausalChain } from './causal-chain';
import { LockedFacts } from './locked-facts';

export function BlastRadius({ files }: { files: AffectedFile[] }) {
  if (files.length === 0) return <p className="text-muted">No affected file was found.</p>;
  return (
    <ul tabIndex={0} aria-label="Affected files" className="max-h-96 space-y-2.5 overflow-y-auto">
      {files.map((file, index) => (
        <li key={index} className="flex items-start justify-between gap-3">
          <div className="min-w-0">
            <Place at={file} />
            <Prose className="text-xs text-muted">{file.note}</Prose>
          </div>
          <Tag>{FILE_ROLE_WORDS[file.role]}</Tag>
        </li>
      ))}
    </ul>
  );
}

export function RootCause({ diagnosis }: { diagnosis: NonNullable<Issue['diagnosis']> }) {
  const { blastRadius, current, level, category, bugCategory, publicInterface, lockedAt, hash } = diagnosis;
  const lock = (
    <span title={`SHA-256 ${hash}`} className="flex items-center gap-1 text-xs text-muted">
      <Lock className="size-3.5" />
      Locked <Time at={lockedAt} /> as <code>{hash.slice(0, 12)}</code>
      <CopyButton text={hash} what="the hash" />
    </span>
  );
  return (
    <Section title="Diagnosis" aside={lock}>
      <div className="card">
        <CausalChain diagnosis={diagnosis} />
        <div className="min-w-0 space-y-3 border-t p-4">
          <h3 className={CAPTION}>Blast radius</h3>
          <BlastRadius files={blastRadius} />
        </div>
        <dl className="flex flex-wrap gap-x-10 gap-y-3 border-t px-4 py-3">
          <Fact name="Confidence">
            {LEVEL_WORDS[current.confidence]}, {current.percent}%
          </Fact>
          {level && <Fact name="The fault lies in">{CAUSE_LEVEL_WORDS[level]}</Fact>}
          {category && <Fact name="Category">{CATEGORY_WORDS[category]}</Fact>}
          {bugCategory && <Fact name="Kind of cause">{BUG_CATEGORY_WORDS[bugCategory]}</Fact>}
          {publicInterface !== null && (
            <Fact name="Public interface">{publicInterface ? 'Affected' : 'Not affected'}</Fact>
          )}
        </dl>
        <LockedFacts diagnosis={diagnosis} />
      </div>
    </Section>
  );
}
