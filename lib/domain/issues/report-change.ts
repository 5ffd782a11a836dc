/** Whether saving a report has changed anything that an investigation reads. */
import { isReportedAsRare, type ReportText } from './report-text';

type Saved = ReportText & { consistency?: string };

/** Fenced, indented and quoted text, in which a space may be the very bug. */
const VERBATIM = /(```[^]*?(?:```|$)|~~~[^]*?(?:~~~|$)|(?<=^|\n)(?: {4}|\t).*|`.*?`|".*?"|(?<!\w)'.*?')/;

const withoutLineEnds = (text = '') =>
  text
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd())
    .join('\n')
    .trim();

/** A line break is kept, since outside a fence too it may end a statement or a command. */
const withoutSpacing = (text = '') =>
  withoutLineEnds(text)
    .split(VERBATIM)
    .map((part, index) => (index % 2 === 1 ? part : part.replace(/[^\S\n]+/g, ' ').replace(/\n\s*/g, '\n')))
    .join('');

const substanceOf = (report: Saved) =>
  JSON.stringify([
    [report.title, report.description, report.steps, report.environment, report.began].map(withoutSpacing),
    [report.expected, report.actual, report.error].map(withoutLineEnds),
    isReportedAsRare(report),
  ]);

export const changesSubstance = (before: Saved, after: Saved) => substanceOf(before) !== substanceOf(after);
