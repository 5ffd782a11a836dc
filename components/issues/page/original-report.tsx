import { Attachments } from '@/components/intake/attachments/attachment';
import { CodeBlock, CodeFrame } from '@/components/ui/code/code-block';
import { languageOfScript } from '@/components/ui/code/languages';
import { Markdown } from '@/components/ui/code/markdown';
import { Terminal } from '@/components/ui/code/terminal';
import { MoveButton } from '@/components/investigation/steering/steering';
import { FactRow } from '@/components/ui/facts';
import { Section } from '@/components/ui/page';
import { Prose } from '@/components/ui/sentence';
import { useIssue } from '@/lib/client/current-issue';
import { CONSISTENCY_WORDS, INTAKE_WORDS, REACH_WORDS } from '@/lib/client/words';

const PROSE_FIELDS = ['expected', 'actual', 'steps', 'environment', 'began'] as const;

export function OriginalReport() {
  const { description, intake, answers, attachments, suppliedReproducer, reproduction, notes } = useIssue();
  const own = attachments.filter(({ id }) => !notes.some(({ attachmentIds }) => attachmentIds.includes(id)));
  const { error, consistency = 'unknown', reach = 'unknown' } = intake;
  return (
    <Section title="The report" aside={<MoveButton move="report" small variant="quiet" />}>
      <dl className="card divide-y">
        <FactRow name="Description">
          {description.trim() ? <Markdown>{description}</Markdown> : <span className="text-muted">None was given</span>}
        </FactRow>
        {PROSE_FIELDS.filter((field) => intake[field]?.trim()).map((field) => (
          <FactRow key={field} name={INTAKE_WORDS[field]}>
            <Markdown>{intake[field] ?? ''}</Markdown>
          </FactRow>
        ))}
        {error?.trim() && (
          <FactRow name={INTAKE_WORDS.error}>
            <CodeFrame>
              <Terminal label={INTAKE_WORDS.error} text={error} className="max-h-80" />
            </CodeFrame>
          </FactRow>
        )}
        {consistency !== 'unknown' && (
          <FactRow name={INTAKE_WORDS.consistency}>{CONSISTENCY_WORDS[consistency]}</FactRow>
        )}
        {reach !== 'unknown' && <FactRow name={INTAKE_WORDS.reach}>{REACH_WORDS[reach]}</FactRow>}
        {answers.map(({ question, answer }, index) => (
          <FactRow key={index} name="Asked later">
            <Prose className="mb-1 text-muted">{question}</Prose>
            <Markdown>{answer}</Markdown>
          </FactRow>
        ))}
        {suppliedReproducer && !reproduction && (
          <FactRow name="Reproducer">
            <CodeFrame>
              <CodeBlock label="Reproducer" code={suppliedReproducer} language={languageOfScript(suppliedReproducer)} />
            </CodeFrame>
          </FactRow>
        )}
        {own.length > 0 && (
          <FactRow name="Attachments">
            <Attachments attachments={own} />
          </FactRow>
        )}
      </dl>
    </Section>
  );
}
