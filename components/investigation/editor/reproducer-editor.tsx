import { CircleStop, Play, Undo2 } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { useSteering } from '@/components/investigation/steering/steering';
import { Tag } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { SelectField } from '@/components/ui/fields';
import { Loaded } from '@/components/ui/loaded';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { Section } from '@/components/ui/page';
import { Sentence } from '@/components/ui/sentence';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { useChange } from '@/lib/client/use-change';
import { useDraft } from '@/lib/client/use-draft';
import { api } from '@/lib/contracts/api';
import type { Editor as EditorState, NewEditorRun } from '@/lib/contracts/editor-api';
import { CodeArea } from './code-area';
import { ExpectationForm } from './expectation-form';
import { RunNotices } from './run-notices';
import { hasChoice, isUnderWay, statusOf } from './run-status';
import { Values } from './values';

function Editor({ run, refusal }: EditorState) {
  const { id } = useIssue();
  const { editor } = useSteering();
  const result = run?.result;
  // A run that is under way knows neither yet.
  const [known, setKnown] = useState(result);
  if (result && result !== known) setKnown(result);
  const draft = useDraft(`editor.${id}`, { code: result?.script ?? run?.code ?? '', language: known?.language ?? '' });
  const { code, language } = draft.values;
  const [choice, setChoice] = useState<{ runId: string; point: number } | null>(null);
  const area = useRef<HTMLTextAreaElement>(null);

  const start = useChange(
    (body: NewEditorRun) => call(api.runInEditor, { params: { id }, body }),
    // The run now holds the code, unless more was typed meanwhile.
    ({ code: sent }) => (sent === null || sent === code) && draft.set({ code: undefined }),
  );
  const cancel = useChange((runId: string) => call(api.cancelEditorRun, { params: { id: runId } }));
  const runCode = () => code.trim() && !start.isPending && start.mutate({ code, language: language || undefined });

  const isUntouched = run?.code === null && code === (result?.script ?? '');

  function reset() {
    draft.set({ language: undefined });
    start.mutate({});
  }

  /** Code that Inquest put there is of no use in another language. A person's own is kept. */
  function chooseLanguage(name: string) {
    draft.set({ language: name });
    if (isUntouched) start.mutate({ language: name });
  }

  function showNextStep() {
    setChoice(null);
    editor.close();
    document.getElementById('next-step')?.focus();
  }

  const onOpened = useEffectEvent(() => {
    area.current?.closest('section')?.scrollIntoView({ block: 'nearest' });
    area.current?.focus({ preventScroll: true });
    area.current?.setSelectionRange(code.length, code.length);
    if (!run && !draft.edited && start.isIdle) start.mutate({});
  });
  useEffect(() => {
    if (editor.openings > 0) onOpened();
  }, [editor.openings]);

  const busy = isUnderWay(run);
  const stale = Boolean(result) && (code !== result?.script || language !== (result.language ?? ''));
  const chosen = choice && choice.runId === run?.id && !stale ? result?.points[choice.point] : undefined;
  const awaitsChoice = !stale && hasChoice(run);
  const languages = known?.languages ?? [];
  return (
    <div className="space-y-3">
      <ErrorNotice error={start.error ?? cancel.error} />
      {refusal && (
        <Notice tone="warn">
          <Sentence>{refusal.reason}</Sentence>
        </Notice>
      )}
      <div className="card overflow-hidden">
        <div className="flex flex-wrap items-center gap-2 border-b px-3 py-2">
          {languages.length > 1 ? (
            <SelectField
              {...draft.field.language}
              onChange={chooseLanguage}
              hideLabel
              label="Language"
              options={Object.fromEntries(languages.map((name) => [name, name]))}
            />
          ) : (
            language && <Tag>{language}</Tag>
          )}
          <p
            role="status"
            aria-label="Run"
            className="min-w-0 flex-1 basis-52 text-muted max-sm:order-last max-sm:basis-full"
          >
            {statusOf(run, stale)}
          </p>
          {run && busy ? (
            <Button variant="quiet" icon={CircleStop} pending={cancel.isPending} onClick={() => cancel.mutate(run.id)}>
              Cancel the run
            </Button>
          ) : (
            (!isUntouched || !result) && (
              <Button variant="quiet" icon={Undo2} title="Back to the report’s code, if it has any" onClick={reset}>
                Reset the code
              </Button>
            )
          )}
          <Button
            variant={awaitsChoice || chosen ? 'secondary' : 'primary'}
            icon={Play}
            title="Ctrl+Enter or ⌘+Enter"
            className="ml-auto"
            disabled={!code.trim()}
            pending={start.isPending || (busy && code === (run?.code ?? ''))}
            onClick={runCode}
          >
            Run
          </Button>
        </div>
        <CodeArea
          ref={area}
          code={code}
          placeholder={busy ? 'Looking for the report’s code…' : 'Import the project, and call what goes wrong.'}
          markedLine={chosen?.line}
          onChange={(text) => draft.set({ code: text })}
          onRun={runCode}
        >
          {run && result && result.points.length > 0 ? (
            <Values
              points={result.points}
              chosen={chosen?.point}
              stale={stale}
              onChoose={(point) => setChoice(point === chosen?.point ? null : { runId: run.id, point })}
            />
          ) : (
            <p className="px-3 font-sans text-muted">Each line’s value appears here.</p>
          )}
        </CodeArea>
        {run && chosen && (
          <ExpectationForm
            key={chosen.point}
            runId={run.id}
            at={chosen}
            onClose={() => setChoice(null)}
            earlier={refusal?.expectation.point === chosen.point ? refusal.expectation : undefined}
            onMade={showNextStep}
          />
        )}
        {run && <RunNotices run={run} />}
      </div>
    </div>
  );
}

/** Nothing, unless the issue waits for a reproducer or a person has opened it. */
export function ReproducerEditor() {
  const { editor } = useSteering();
  if (!editor.isShown) return null;
  return (
    <Section
      title="Reproducer editor"
      hint="Run the code, choose the result that is wrong, and say what it should be."
      aside={editor.isOptional && <Button onClick={editor.close}>Close the editor</Button>}
    >
      <Loaded query={editor.query} what="editor" rows={2}>
        {(state) => <Editor {...state} />}
      </Loaded>
    </Section>
  );
}
