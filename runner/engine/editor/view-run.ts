import type { EditorPoint, EditorResult } from '@/lib/contracts/editor';
import { EDITOR_LIMITS } from '@/lib/domain/defaults';
import { hasFailedCheck } from '@/lib/domain/investigation/not-the-bug/unrelated-error';
import { clip, oneLine, shorten } from '@/lib/domain/text/clip';
import type { Redactor } from '@/runner/job/redaction/create-redactor';
import type { EditorLanguage } from './languages';
import { linesOf } from './lines';
import type { CodeRun } from './observe-code';
import { errorText, partsOf, sightingsOf, textOf } from './sightings';

/** Texts are redacted before they are cut, since no redaction would know half a secret. */
export function viewRun(
  language: EditorLanguage,
  { candidate, example, observation, output }: CodeRun,
  { redact }: Redactor,
): Pick<EditorResult, 'script' | 'points' | 'output'> {
  const fitted = (whole: string, limit: number) => {
    const text = redact(whole);
    return { text: shorten(text, limit), cut: text.length > limit };
  };
  const lines = linesOf(language, candidate.code, example.points);
  const lastLine = candidate.code.trimEnd().split('\n').length;
  const points = sightingsOf(observation).map(({ kind, values, thrown }, point): EditorPoint => {
    const parts = kind === 'value' ? values.flatMap((value) => partsOf(value)) : [];
    return {
      point,
      kind,
      line: lines[point] ?? lastLine,
      code: fitted(oneLine(example.points[point]?.code ?? ''), EDITOR_LIMITS.part).text,
      ...fitted([...values.map(textOf), ...(thrown ? [errorText(thrown)] : [])].join(', '), EDITOR_LIMITS.value),
      parts: parts
        .filter(({ path }) => path.length <= EDITOR_LIMITS.part && redact(path) === path)
        .slice(0, EDITOR_LIMITS.parts)
        .map(({ path, value }) => ({ path, ...fitted(textOf(value), EDITOR_LIMITS.part) })),
      ownMistake: Boolean(thrown?.own && !hasFailedCheck(thrown.name)),
    };
  });
  return {
    script: candidate.code,
    points: points.slice(0, EDITOR_LIMITS.points),
    output: clip(redact(output), EDITOR_LIMITS.output),
  };
}
