/** Writes a line of the runner's own log. */
export type Say = (line: string, level?: 'info' | 'warn') => void;
