import { junitCases, type JUnitCase } from '@/lib/domain/test-reports/junit';
import { joinNames, WHOLE_FILE, type Report } from './types';

/** pytest's class name is the module's dotted path and then the class. A file that it could not collect has none. */
function pytestName({ file, classname, name }: JUnitCase): string {
  if (classname === '') return WHOLE_FILE;
  const module = file.replace(/\.py$/, '').replaceAll('/', '.');
  return joinNames([classname.startsWith(module) ? classname.slice(module.length + 1) : classname, name]);
}

const plainName = ({ suites, classname, name }: JUnitCase) => joinNames([...new Set([...suites, classname, name])]);

/** Null if the text is no JUnit XML. */
export function readJUnit(text: string, runner: 'pytest' | 'JUnit XML' = 'JUnit XML'): Report | null {
  const nameOf = runner === 'pytest' ? pytestName : plainName;
  const cases = junitCases(text);
  if (!Array.isArray(cases)) return null;
  const tests = cases.map((test) => ({
    file: test.file || null,
    name: nameOf(test),
    status: test.status,
    failure: test.output || undefined,
  }));
  return { runner, tests };
}
