/** Code in one of the ecosystems' languages. Its script hands a program to the interpreter in a here-document. */
import type { Report } from '@/lib/contracts/report';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { ECOSYSTEMS, ecosystemsWith } from '@/runner/ecosystems';
import type { Example, HeredocLayout } from '@/runner/ecosystems/kit/reproduce/capability';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import type { FoundExample, ReproducerKind } from '../kind';
import { snippetCandidates } from './candidates';
import { SnippetDetails } from './details';
import { recogniseSnippet } from './recognise';
import { usualCalls } from './usual-calls';

const ecosystemNamed = (name: string) => ECOSYSTEMS.find((ecosystem) => ecosystem.name === name);

const withDetails = (ecosystem: string, example: Example<HeredocLayout>): Example<SnippetDetails> => ({
  ...example,
  render(plan) {
    const { script, details } = example.render(plan);
    const replaceable = !example.compiles && ecosystemNamed(ecosystem)?.repair?.interpreter !== undefined;
    // The program gives its verdict by its exit code. Its test is written from the plan.
    return { script, details: { ecosystem, ...details, replaceable, fitsTest: false } };
  },
});

/** Null if the project has no code in that ecosystem's language. */
export async function openSnippetReader(project: ProjectAtBase, ecosystem: string, report: Report) {
  const opened = await ecosystemNamed(ecosystem)?.reproduce?.open(project, textOfReport(report));
  return opened && { ...opened, read: (code: string) => opened.read(code).map((one) => withDetails(ecosystem, one)) };
}

export const snippet: ReproducerKind<SnippetDetails> = {
  name: 'snippet',
  looksFor: ['a code snippet', 'a REPL or doctest transcript', 'a call in the text'],
  details: SnippetDetails,

  async findExamples(project, report, read) {
    const found: FoundExample<SnippetDetails>[] = [];
    const calls = await usualCalls(project, read);
    for (const { name, reproduce: language } of ecosystemsWith('reproduce')) {
      const candidates = snippetCandidates(read, language, calls);
      const reader = candidates.length > 0 ? await openSnippetReader(project, name, report) : null;
      if (!reader) continue;
      found.push(...candidates.map((candidate) => ({ candidate, reader })));
    }
    // What the reporter wrote, in any language, comes before what is put together for them.
    return found.sort((a, b) => Number(a.candidate.inferred ?? false) - Number(b.candidate.inferred ?? false));
  },

  recognise: recogniseSnippet,

  program(script, { ecosystem, program: { start, end }, example, replaceable }) {
    const language = ecosystemNamed(ecosystem)?.repair;
    if (!language?.interpreter || !replaceable) return null;
    const scriptWith = (source: string) => script.slice(0, start) + source + script.slice(end);
    return { language, source: script.slice(start, end), example, scriptWith };
  },

  async asTests(project, title, script, { ecosystem, program, fitsTest }) {
    const reader = fitsTest ? await ecosystemNamed(ecosystem)?.reproduce?.open(project) : null;
    const [example] = reader?.read(script.slice(program.start, program.end).replace(/\r$/gm, '')) ?? [];
    const asItIs = { checks: [], failure: null, tolerated: [], last: null, promised: [], lateMs: null, env: {} };
    return example?.tests({ ...asItIs, title }) ?? [];
  },
};
