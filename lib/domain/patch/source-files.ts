import { parsePatch, type Hunk, type PatchFile, type PatchLine } from './parse';
import { isDocPath, isTestPath } from './path-kinds';

const TEST_MODULE = /^(?:pub(?:\(\w+\))? )?mod tests? \{/;

/** As far as a hunk shows them: by their attribute, or by git's heading, which names the item that the hunk starts in. */
function withoutTestModules(hunk: Hunk): Hunk {
  let isInside = TEST_MODULE.test(hunk.heading ?? '');
  const lines = hunk.lines.flatMap((line, at): PatchLine[] => {
    const opens = (index: number) =>
      hunk.lines[index]?.text.trim() === '#[cfg(test)]' && /^mod \w+ \{/.test(hunk.lines[index + 1]?.text ?? '');
    isInside ||= opens(at) || TEST_MODULE.test(line.text) || (line.text.trim() === '' && opens(at + 1));
    if (!isInside) return [line];
    isInside = !line.text.startsWith('}');
    return line.kind === 'added' ? [] : [{ ...line, kind: 'context' }];
  });
  return { ...hunk, lines };
}

/** What a patch changes apart from documentation and tests, those within Rust files included. */
export function sourceFilesOf(patch: string): PatchFile[] {
  return parsePatch(patch).flatMap((file) => {
    if (isTestPath(file.path) || isDocPath(file.path)) return [];
    if (!file.path.endsWith('.rs') || file.hunks.length === 0) return [file];
    const hunks = file.hunks
      .map(withoutTestModules)
      .filter(({ lines }) => lines.some(({ kind }) => kind !== 'context'));
    return hunks.length > 0 ? [{ ...file, hunks }] : [];
  });
}
