import { useState } from 'react';
import { CodeBlock } from '@/components/ui/code/code-block';
import { languageOfFile } from '@/components/ui/code/languages';
import { Place } from '@/components/ui/code/references';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/page';
import { ProseList } from '@/components/ui/sentence';
import type { Suspect } from '@/lib/contracts/evidence';

const FIRST_SHOWN = 3;

function SuspectRow({ suspect, rank }: { suspect: Suspect; rank: number }) {
  const { file, line, reasons, excerpt } = suspect;
  return (
    <li className="card grid overflow-hidden max-lg:divide-y lg:grid-cols-[20rem_minmax(0,1fr)] lg:divide-x">
      <div className="min-w-0 p-4">
        <h3 className="flex items-center gap-2 font-medium">
          <span className="grid size-5 shrink-0 place-items-center rounded-full bg-hover text-xs">{rank}</span>
          <Place at={suspect} />
        </h3>
        <ProseList items={reasons} className="mt-2 list-disc space-y-1 pl-7 text-muted marker:text-line-strong" />
      </div>
      <div className="min-w-0 bg-sunken">
        <CodeBlock
          label={`${file} around line ${line}`}
          code={excerpt.code}
          language={languageOfFile(file)}
          firstLine={excerpt.firstLine}
          markedLine={line}
        />
      </div>
    </li>
  );
}

export function Suspects({ suspects }: { suspects: Suspect[] }) {
  const [all, setAll] = useState(false);
  const rest = suspects.length - FIRST_SHOWN;
  return (
    <Section title="Suspect lines" hint="Most likely first, each with why it ranks there.">
      <ol className="space-y-3">
        {(all ? suspects : suspects.slice(0, FIRST_SHOWN)).map((suspect, index) => (
          <SuspectRow key={index} suspect={suspect} rank={index + 1} />
        ))}
      </ol>
      {rest > 0 && (
        <Button small variant="quiet" className="mt-2" aria-expanded={all} onClick={() => setAll(!all)}>
          {all ? 'Show fewer' : `Show ${rest} more`}
        </Button>
      )}
    </Section>
  );
}
