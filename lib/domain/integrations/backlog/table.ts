export const BACKLOG_FORMATS = ['csv', 'github'] as const;

export const BACKLOG_LIMITS = { rows: 10_000, columns: 2000 };

export interface Row {
  /** As a spreadsheet numbers it, or its place in a JSON list. */
  number: number;
  /** By heading. Jira gives each label and comment a column of its own, all with one heading. */
  cells: Map<string, string[]>;
  /** Why it is no issue. */
  problem?: string;
}

export interface Table {
  format: (typeof BACKLOG_FORMATS)[number];
  headings: string[];
  rows: Row[];
}

export const TOO_MANY_ROWS = `The file holds more than the limit of ${BACKLOG_LIMITS.rows.toLocaleString('en')} issues. Split it.`;
