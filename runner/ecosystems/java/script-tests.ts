import { posix } from 'node:path';
import { EXITED_WITH, type Caller, type ScriptRequest } from '../kit/reproduce/script-tests';
import { mostCommon, wordsOf } from '../kit/reproduce/source-text';

const TEST_CLASS = /^(.*\/|)src\/test\/java\/.*Test\.java$/;
const LIBRARY = /^import (org\.junit\.jupiter\.api|org\.junit|org\.testng\.annotations)\.(?:Test|\*);/m;

/** A class beside the project's own tests, for the library that they use. Tests run in their module's folder. */
export async function javaCallers({ workspace, title, files, shell }: ScriptRequest): Promise<Caller[]> {
  const sample = mostCommon(
    files.filter((file) => TEST_CLASS.test(file)),
    posix.dirname,
  );
  const text = (sample && (await workspace.repository.readFile(workspace.base, sample))) ?? '';
  const library = LIBRARY.exec(text)?.[1];
  if (!sample || !library) return [];
  const words = wordsOf(title);
  const name = `Regression${words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')}Test`;
  const script = `src/test/resources/${words.join('-')}.reproducer.sh`;
  const content = `${/^package [\w.]+;/m.exec(text)?.[0].concat('\n\n') ?? ''}import java.util.Scanner;
import ${library}.Test;

public class ${name} {
    @Test
    public void reproducerPasses() throws Exception {
        String script = "${script}";
        Process run = new ProcessBuilder(${shell.map((word) => JSON.stringify(word)).join(', ')}, script).redirectErrorStream(true).start();
        run.getOutputStream().close();
        try (Scanner output = new Scanner(run.getInputStream(), "UTF-8")) {
            String said = output.useDelimiter("\\\\A").hasNext() ? output.next() : "";
            if (run.waitFor() != 0) {
                throw new AssertionError("${EXITED_WITH} " + run.exitValue() + ":\\n" + said);
            }
        }
    }
}
`;
  const path = posix.join(posix.dirname(sample), `${name}.java`);
  return [{ path, name, content, scriptPath: `${TEST_CLASS.exec(sample)?.[1]}${script}` }];
}
