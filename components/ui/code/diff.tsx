import clsx from 'clsx';
import { useMemo, useState } from 'react';
import { Tag } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { parsePatch, type Hunk, type PatchFile } from '@/lib/domain/patch';
import { count } from '@/lib/domain/text/words';
import { changedParts, sliceTokens, type Span } from './changed-parts';
import { CodeBlock, CodeFrame, CodeLines, GUTTER, Tokens } from './code-block';
import type { Token } from './highlight-worker';
import { languageNamed, languageOfFile, type Language } from './languages';
import { useTokens } from './use-tokens';

/** A longer diff is drawn only when asked for, so that it cannot slow down the page around it. */
const LINES_AT_ONCE = 1000;

const LINE_LOOKS = {
  context: { mark: ' ', fill: '', ink: '', changed: '' },
  added: { mark: '+', fill: 'bg-good-soft', ink: 'text-good', changed: 'bg-good/25' },
  removed: { mark: '−', fill: 'bg-bad-soft', ink: 'text-bad', changed: 'bg-bad/25' },
};

const STATUS_WORDS = { added: 'New', removed: 'Deleted', renamed: 'Renamed', modified: null };

function LineText({ tokens, changed, look }: { tokens: Token[]; changed: Span | undefined; look: string }) {
  if (!changed) return <Tokens tokens={tokens} />;
  return (
    <>
      <Tokens tokens={sliceTokens(tokens, [0, changed[0]])} />
      <span className={clsx('rounded-xs py-0.5 font-semibold', look)}>
        {sliceTokens(tokens, changed).map(({ content }) => content)}
      </span>
      <Tokens tokens={sliceTokens(tokens, [changed[1], Infinity])} />
    </>
  );
}

function HunkLines({ hunk, language }: { hunk: Hunk; language: Language | undefined }) {
  const changed = changedParts(hunk.lines);
  const tokens = useTokens(hunk.lines.map(({ text }) => text).join('\n'), language);
  return (
    <div className="border-dashed border-line-strong not-first:mt-1.5 not-first:border-t not-first:pt-1.5">
      {hunk.lines.map(({ kind, oldLine, newLine }, index) => (
        <div key={index} className={clsx('flex', LINE_LOOKS[kind].fill)}>
          <span className={GUTTER}>{newLine ?? oldLine}</span>
          <span className={clsx('w-4 shrink-0 select-none', LINE_LOOKS[kind].ink)}>{LINE_LOOKS[kind].mark}</span>
          <span className="min-w-0 pr-3">
            <LineText tokens={tokens[index] ?? []} changed={changed.get(index)} look={LINE_LOOKS[kind].changed} />
          </span>
        </div>
      ))}
    </div>
  );
}

function FileDiff({ file }: { file: PatchFile }) {
  const status = STATUS_WORDS[file.status];
  const modeChanged = file.oldMode && file.newMode && file.oldMode !== file.newMode;
  return (
    <CodeFrame
      caption={<code>{file.status === 'renamed' ? `${file.oldPath} → ${file.path}` : file.path}</code>}
      aside={
        <span className="flex gap-1 pr-1">
          {modeChanged && <Tag>Mode {file.newMode}</Tag>}
          {file.binary && <Tag>Binary</Tag>}
          {status && <Tag>{status}</Tag>}
        </span>
      }
    >
      {file.hunks.length > 0 && (
        <CodeLines label={`Changes to ${file.path}`}>
          {file.hunks.map((hunk, index) => (
            <HunkLines key={index} hunk={hunk} language={languageOfFile(file.path)} />
          ))}
        </CodeLines>
      )}
    </CodeFrame>
  );
}

export function Diff({ patch }: { patch: string }) {
  const files = useMemo(() => parsePatch(patch), [patch]);
  const length = useMemo(() => patch.split('\n').length, [patch]);
  const [asked, setAsked] = useState(false);

  if (length > LINES_AT_ONCE && !asked) {
    return <Button onClick={() => setAsked(true)}>Show the diff of {count(length, 'line')}</Button>;
  }
  return (
    <div className="space-y-2">
      {files.map((file, index) => (
        <FileDiff key={index} file={file} />
      ))}
      {files.length === 0 && (
        <CodeFrame>
          <CodeBlock label="Patch" code={patch} />
        </CodeFrame>
      )}
    </div>
  );
}

/** Code whose language is named as a Markdown fence names it. */
export function FencedCode({ code, name }: { code: string; name?: string }) {
  if (name === 'diff') return <Diff patch={code} />;
  return (
    <CodeFrame>
      <CodeBlock label="Code" code={code} language={languageNamed(name)} />
    </CodeFrame>
  );
}
