export interface Log {
  text: string;
  cursor: number;
  /** Whether the start has been dropped. */
  cut: boolean;
}

export const EMPTY_LOG: Log = { text: '', cursor: 0, cut: false };

/** Characters kept on screen. A log may hold megabytes, which would freeze the page at every new line. */
export const LOG_TAIL = 100_000;

export function appendLog(log: Log, part: { text: string; cursor: number }): Log {
  const text = log.text + part.text;
  if (text.length <= LOG_TAIL) return { text, cursor: part.cursor, cut: log.cut };
  const tail = text.slice(-LOG_TAIL);
  const secondLine = tail.indexOf('\n') + 1;
  return { text: tail.slice(secondLine) || tail, cursor: part.cursor, cut: true };
}
