import { ArrowDownToLine, ChevronDown, ChevronUp, Download, Search } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { linesMatching, patternFor, plainLine, type Log } from '@/lib/client/log';
import { saveFile } from '@/lib/client/save-file';
import { count } from '@/lib/domain/text/words';
import { LogLines } from './log-lines';

const save = ({ lines }: Log, name: string) => saveFile(name, lines.map(plainLine).join('\n'), 'text/plain');

/** A log of any length, in colour, with search, following its end until the person scrolls away. */
export function LogViewer({ log, fileName, className }: { log: Log; fileName: string; className: string }) {
  const [following, setFollowing] = useState(true);
  const [typed, setTyped] = useState('');
  const [step, setStep] = useState(0);
  // Searching all lines waits for a pause in the typing and the streaming.
  const [wanted, searched] = [useDeferredValue(typed), useDeferredValue(log.lines)];
  const matches = useMemo(() => linesMatching(searched, wanted), [searched, wanted]);
  const marked = useMemo(() => (wanted ? patternFor(wanted) : undefined), [wanted]);
  const place = Math.min(step, matches.length - 1);
  const current = following ? undefined : matches[place];

  function goTo(next: number) {
    setFollowing(false);
    setStep(matches.length > 0 ? (next + matches.length) % matches.length : 0);
  }

  const found =
    matches.length > 0 ? `${(place + 1).toLocaleString('en')} of ${count(matches.length, 'line')}` : 'No line matches';
  return (
    <>
      <div className="flex items-center gap-1 border-b py-1 pr-1 pl-3">
        <Search className="size-3.5 text-muted" />
        <input
          aria-label="Search the log"
          placeholder="Search the log"
          className="mr-1 h-7 min-w-0 flex-1 rounded-md px-1.5 text-xs -outline-offset-2"
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            goTo(0);
          }}
          onKeyDown={({ key, shiftKey }) => key === 'Enter' && goTo(place + (shiftKey ? -1 : 1))}
        />
        <span role="status" aria-label="Matches" className="text-xs whitespace-nowrap text-muted tabular-nums">
          {wanted && found}
        </span>
        {matches.length > 1 && (
          <>
            <IconButton small icon={ChevronUp} label="Previous match" onClick={() => goTo(place - 1)} />
            <IconButton small icon={ChevronDown} label="Next match" onClick={() => goTo(place + 1)} />
          </>
        )}
        <Button
          small
          variant="quiet"
          icon={ArrowDownToLine}
          aria-pressed={following}
          className="aria-pressed:bg-accent-soft aria-pressed:text-accent"
          onClick={() => setFollowing(!following)}
        >
          <span className="max-sm:sr-only">Follow</span>
        </Button>
        <IconButton small icon={Download} label="Download the log" onClick={() => save(log, fileName)} />
      </div>
      <LogLines {...{ log, marked, current, following, className }} onFollowing={setFollowing} />
    </>
  );
}
