import type { EditorResult } from '@/lib/contracts/editor';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { EDITOR_LIMITS } from '@/lib/domain/defaults';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { environmentOf } from '@/runner/bug-report/environment';
import { readReport } from '@/runner/bug-report/read-report';
import { CONTEXT_ENDS, SHOWN_MARK } from '@/runner/ecosystems/kit/reproduce/comments';
import { orBlocked } from '@/runner/job/blocked';
import { showProgress } from '@/runner/job/recorder';
import { createRedactor } from '@/runner/job/redaction/create-redactor';
import { snippetCandidates } from '@/runner/reproducers/snippet/candidates';
import type { JobContext } from '@/runner/workspace/job-context';
import { editorLanguages, languageNamed, type EditorLanguage } from './languages';
import { syntaxErrorLine } from './lines';
import { hasOwnError, observeCode, type CodeRun } from './observe-code';
import { viewRun } from './view-run';

/** Of the report's snippets, how many are run to find the one to start with. */
const MAX_TRIED = 6;

type Subject = Pick<JobOf<'editor'>, 'project' | 'issue'>;

interface Source {
  language: EditorLanguage;
  code: string;
}

const isReadable = ({ language, code }: Source) => language.reader.read(code).length > 0;

/** The report's code, without the marks that only its readers need. */
function reportedSources({ issue }: Subject, languages: EditorLanguage[]): Source[] {
  const report = readReport(issue.report);
  return languages.flatMap((language) => {
    const { comment } = language.syntax;
    const codes = snippetCandidates(report, language.syntax).map(({ code }) =>
      code.replace(`${comment}${CONTEXT_ENDS}`, '').replaceAll(`${comment}${SHOWN_MARK}`, `${comment} `).trim(),
    );
    return [...new Set(codes)].flatMap((code) => (code.length <= EDITOR_LIMITS.code ? [{ language, code }] : []));
  });
}

/** A snippet that the issue asks about comes first, then one that uses the project, then one that is complete. */
function promiseOf(run: CodeRun, question: string): number {
  const { points, foreign = [] } = run.example;
  const ours = points.filter((_, index) => !foreign.includes(index));
  const isAskedAbout = ours.some(({ code }) => question.includes(`\`${code.replace(/\n */g, ' ')}\``));
  return 4 * Number(isAskedAbout) + 2 * Number(ours.length > 0) + Number(ours.length > 0 && !hasOwnError(run));
}

async function runBest(context: JobContext, { issue }: Subject, sources: Source[], question = '') {
  const { workspace, recorder } = context;
  const env = environmentOf(textOfReport(issue.report));
  showProgress(recorder, 'Preparing a clean checkout');
  const attempt = await workspace.withCheckout({ commit: workspace.base }, async (checkout) => {
    showProgress(recorder, 'Running the code');
    let best: { language: EditorLanguage; run: CodeRun; promise: number } | null = null;
    for (const { language, code } of sources) {
      // A snippet with others before it is worth a run only if it needs them.
      const isPadded: boolean = best !== null && code.includes(best.run.candidate.code) && !hasOwnError(best.run);
      const run: CodeRun | null = isPadded ? null : await observeCode(context, checkout, { ...language, code, env });
      const promise: number = run ? promiseOf(run, question) : 0;
      if (run && (!best || promise > best.promise)) best = { language, run, promise };
      if (promise >= (question ? 4 : 3)) break;
    }
    return best;
  });
  return orBlocked(attempt);
}

function starterOf({ reader, syntax }: EditorLanguage): string {
  const imports = reader.projectImport?.() ?? '';
  return `${imports && `${imports}\n\n`}${syntax.comment} Call what goes wrong.\n`;
}

function whyUnreadable({ language, code }: Source): string {
  const line = syntaxErrorLine(language, code);
  return line === null
    ? 'There is nothing to run. The code must call something, and be no longer than 150 statements.'
    : `Line ${line} is not valid ${language.name}.`;
}

/** Runs a person's code or, with none, the likeliest of the report's. `question` is what the issue asks, if anything. */
export async function runEditor(
  context: JobContext,
  job: Subject & Partial<Pick<JobOf<'editor'>, 'code' | 'language'>>,
  question?: string,
): Promise<EditorResult> {
  const { code = null, language: named = null } = job;
  const languages = await editorLanguages(context.workspace, job.issue.report);
  const names = languages.map(({ name }) => name);
  const language = languageNamed(languages, named);
  const notRun = {
    ...{ languages: names, language: language?.name ?? null, commit: context.workspace.base },
    ...{ script: code ?? '', points: [], output: '', problem: null },
  };
  if (!language) {
    const problem =
      names.length > 0
        ? `The editor runs ${new Intl.ListFormat('en-GB').format(names)} in this project, and not ${named}.`
        : 'The editor runs none of this project’s languages. Give a command or a script that fails while the bug is present.';
    return { ...notRun, problem };
  }

  const found = code === null ? reportedSources(job, named ? [language] : languages) : [{ language, code }];
  const sources = found.filter(isReadable).slice(0, MAX_TRIED);
  const best = sources.length > 0 ? await runBest(context, job, sources, question) : null;
  if (!best && code !== null) return { ...notRun, problem: whyUnreadable({ language, code }) };
  if (!best) return { ...notRun, script: starterOf(language) };

  const view = viewRun(best.language, best.run, createRedactor(Object.values(job.project.secrets)));
  // A report's snippet may end in its output, so a language takes last lines that do not parse for that.
  const line = syntaxErrorLine(best.language, view.script);
  const problem = line && `Line ${line} is not valid ${best.language.name}, and may have been left out.`;
  return { ...notRun, ...view, language: best.language.name, problem: problem || null };
}
