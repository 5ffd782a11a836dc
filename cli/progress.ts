import { inert, note, oneLine } from './output';

const TICK_MS = 1000;
const CLEAR_LINE = '\r\x1b[K';

export type Progress = ReturnType<typeof startProgress>;

/** On standard error: one line that ticks on a terminal, and a line for each step anywhere else. */
export function startProgress(ticking = process.stderr.isTTY && process.env.TERM !== 'dumb') {
  const startedAt = performance.now();
  let current = '';

  function draw(): void {
    const line = `${Math.round((performance.now() - startedAt) / 1000)} s  ${current}`;
    // Wide characters take two columns, and a line that wraps cannot be drawn over.
    const room = Math.floor((process.stderr.columns || 80) / (/[\u1100-\u1fff\u2e80-\uffff]/.test(line) ? 2 : 1)) - 1;
    process.stderr.write(CLEAR_LINE + (current && line.slice(0, room).toWellFormed()));
  }
  const timer = ticking ? setInterval(draw, TICK_MS).unref() : undefined;

  return {
    /** Names the step in hand. */
    show(step: string): void {
      if (oneLine(step) === current) return;
      current = oneLine(step);
      if (ticking) draw();
      else note(`  ${current}`);
    },
    /** A line that stays. */
    say(line: string): void {
      if (ticking) process.stderr.write(CLEAR_LINE);
      note(line);
      if (ticking) draw();
    },
    end(): void {
      clearInterval(timer);
      current = '';
      if (ticking) draw();
    },
  };
}

/** Passes a log on by whole lines, since a colour code that is cut in two would not be recognised. */
export function byLines(write: (text: string) => void) {
  let held = '';
  return {
    add(text: string): void {
      const cut = (held += text).lastIndexOf('\n');
      if (cut >= 0) write(inert(held.slice(0, cut + 1)).slice(0, -1));
      held = held.slice(cut + 1);
    },
    end(): void {
      if (held) write(held);
      held = '';
    },
  };
}
