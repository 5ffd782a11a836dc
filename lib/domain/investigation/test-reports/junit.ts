import { XMLParser } from 'fast-xml-parser';
import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import type { TestStatus } from './status';

/** An attribute that the report leaves out is empty. */
export interface JUnitCase {
  /** Outermost first. */
  suites: string[];
  classname: string;
  name: string;
  file: string;
  status: TestStatus;
  /** What its failures say. */
  output: string;
}

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  htmlEntities: true,
  maxNestedTags: LIMITS.xmlDepth,
  parseTagValue: false,
  alwaysCreateTextNode: true,
  isArray: (name) => ['testsuites', 'testsuite', 'testcase', 'failure', 'error'].includes(name),
  // Captured output can be huge, and says nothing of the result.
  stopNodes: ['*.system-out', '*.system-err'],
});

const Element = z.record(z.string(), z.unknown());
type Element = z.infer<typeof Element>;

const children = (element: Element, name: string): Element[] =>
  z.array(Element.catch({})).catch([]).parse(element[name]);

const textAt = (element: Element, key: string) => z.string().safeParse(element[key]).data ?? '';
const attribute = (element: Element, name: string) => textAt(element, `@${name}`);

/** Most reporters repeat the message in the text. */
function outputOf(failure: Element): string {
  const [message, text] = [attribute(failure, 'message'), textAt(failure, '#text')];
  return text.includes(message) ? text : `${message}\n${text}`.trim();
}

function casesIn(suite: Element, suites: string[]): JUnitCase[] {
  const own = children(suite, 'testcase').map((test): JUnitCase => {
    const failures = [...children(test, 'failure'), ...children(test, 'error')];
    return {
      suites,
      classname: attribute(test, 'classname'),
      name: attribute(test, 'name'),
      file: attribute(test, 'file') || attribute(suite, 'file'),
      status: failures.length > 0 ? 'failed' : 'skipped' in test ? 'skipped' : 'passed',
      output: failures.map(outputOf).join('\n\n'),
    };
  });
  return [
    ...own,
    ...children(suite, 'testsuites').flatMap((inner) => casesIn(inner, suites)),
    ...children(suite, 'testsuite').flatMap((inner) => casesIn(inner, [...suites, attribute(inner, 'name')])),
  ];
}

/** Null if the text is no JUnit XML. */
export function junitCases(text: string): JUnitCase[] | 'too deep' | null {
  if (!text.trimStart().startsWith('<') || !text.includes('<testsuite')) return null;
  try {
    return casesIn(Element.parse(parser.parse(text)), []);
  } catch (error) {
    return String(error).includes('nested tags') ? 'too deep' : null;
  }
}
