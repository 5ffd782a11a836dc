/** A patch for whoever can trigger the bug: it prints what the suspected lines see. */
import type { Diagnosis, Location } from '@/lib/contracts/evidence';
import type { JobContext } from '@/runner/workspace/job-context';
import { secretsInCode } from '@/runner/job/redaction/create-redactor';
import { filesOf, type Edit } from '@/runner/syntax/edit';
import { instrument, type Watched } from '../experiments/capture';
import { MARKER } from '@/runner/ecosystems/kit/experiments/capability';
import { optional } from '@/runner/job/optional-step';
import { parseFiles, type Parsed } from '../experiments/experiment-context';
import { SUSPECT_RADIUS } from '../locate/rank';
import { spanOf } from '@/runner/syntax';
import { patchOfEdits } from '../experiments/run-experiment';

const MAX = { suspects: 3, values: 20, label: 40 };
const CONSTANT = /^(?:[\d.]+|[A-Z]\w*)$/;

interface Findings {
  diagnosis: Diagnosis;
  suspects: readonly Location[];
  /** The values of the project's secrets. */
  secrets: string[];
}

/** A suspect stands for the lines around it too. An expression that spans lines would leave one of them unmarked. */
function valuesNear(code: Parsed, suspects: readonly Location[]): (Watched & { distance: number })[] {
  const { file, root, language } = code;
  const nodes = [...language.conditions(root), ...language.operands(root).map(({ node }) => node)];
  return [...new Map(nodes.map((node) => [node.id(), node])).values()].flatMap((node) => {
    const { line, endLine } = spanOf(node);
    const distance = Math.min(...suspects.map((at) => (at.file === file ? Math.abs(at.line - line) : Infinity)));
    if (distance > SUSPECT_RADIUS || endLine > line || CONSTANT.test(node.text()) || !language.isWorthPrinting(node))
      return [];
    const label = `${MARKER} ${file}:${line} ${node.text().slice(0, MAX.label).toWellFormed()}:`;
    return [{ node, code, label, distance }];
  });
}

/** Marks each whole line that an edit adds. Those that it only changes carry the marker in their labels. */
function marked(edit: Edit, { language }: Parsed): Edit {
  if (!edit.text.includes('\n')) return edit;
  return { ...edit, text: edit.text.replace(/.+/g, (line) => `${line} ${language.comment} ${MARKER}`) };
}

async function patchFor(context: JobContext, suspects: readonly Location[]) {
  const parsed = await parseFiles(context, filesOf(suspects));
  const watched = parsed
    .flatMap((code) => valuesNear(code, suspects))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MAX.values);
  if (watched.length === 0) return null;
  const edits = instrument(watched, 'value');
  const all = parsed.flatMap((code) =>
    edits.filter(({ file }) => file === code.file).map((edit) => marked(edit, code)),
  );
  return patchOfEdits(context, all);
}

/** Adds that patch to a diagnosis of low confidence, if a language can read the suspected files. */
export async function withInstrumentation(
  context: JobContext,
  { diagnosis, suspects, secrets }: Findings,
): Promise<Diagnosis> {
  if (diagnosis.confidence !== 'low') return diagnosis;
  const top = [...(diagnosis.at ? [diagnosis.at] : []), ...suspects.slice(0, MAX.suspects)];
  const patch = await optional(context, 'Writing the instrumentation', () => patchFor(context, top));
  // A patch must reach the app byte for byte, so it cannot be redacted.
  return patch && secretsInCode(patch, secrets).length === 0 ? { ...diagnosis, instrumentation: patch } : diagnosis;
}
