import { XMLParser } from 'fast-xml-parser';
import { z } from 'zod';
import { joinNames, WHOLE_FILE, type Report, type Reported } from './types';

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  htmlEntities: true,
  isArray: (name) => ['testsuites', 'testsuite', 'testcase'].includes(name),
  // Captured output can be huge, and only the presence of these elements matters.
  stopNodes: ['*.system-out', '*.system-err', '*.failure', '*.error'],
});

const Element = z.record(z.string(), z.unknown());
type Element = z.infer<typeof Element>;

const children = (element: Element, name: string): Element[] =>
  z.array(Element.catch({})).catch([]).parse(element[name]);

const attribute = (element: Element, name: string) => z.string().safeParse(element[`@${name}`]).data ?? '';

/** pytest's class name is the module's dotted path and then the class. A file that it could not collect has none. */
function pytestName(file: string, group: string, name: string): string {
  if (group === '') return WHOLE_FILE;
  const module = file.replace(/\.py$/, '').replaceAll('/', '.');
  return joinNames([group.startsWith(module) ? group.slice(module.length + 1) : group, name]);
}

function readSuite(suite: Element, outer: string[], runner: Report['runner']): Reported[] {
  const own = children(suite, 'testcase').map((test): Reported => {
    const file = attribute(test, 'file') || attribute(suite, 'file');
    const [group, name] = [attribute(test, 'classname'), attribute(test, 'name')];
    return {
      file: file || null,
      name: runner === 'pytest' ? pytestName(file, group, name) : joinNames([...new Set([...outer, group, name])]),
      status: 'failure' in test || 'error' in test ? 'failed' : 'skipped' in test ? 'skipped' : 'passed',
    };
  });
  return [
    ...own,
    ...children(suite, 'testsuites').flatMap((inner) => readSuite(inner, outer, runner)),
    ...children(suite, 'testsuite').flatMap((inner) => readSuite(inner, [...outer, attribute(inner, 'name')], runner)),
  ];
}

/** Null if the text is no JUnit XML. */
export function readJUnit(text: string, runner: 'pytest' | 'JUnit XML' = 'JUnit XML'): Report | null {
  if (!text.trimStart().startsWith('<') || !text.includes('<testsuite')) return null;
  try {
    return { runner, tests: readSuite(Element.parse(parser.parse(text)), [], runner) };
  } catch {
    return null;
  }
}
