import { cleanLog } from '@/lib/domain/text/clean-log';
import { storableText } from '@/lib/domain/text/storable-text';
import { LIMITS } from '@/lib/domain/defaults';
import { junitCases } from '@/lib/domain/investigation/test-reports/junit';
import { tapPoints } from '@/lib/domain/investigation/test-reports/tap';
import { Unreadable } from '@/lib/domain/text/unreadable';
import { brokenStep, showsPassedTests } from './broken-step';
import { plainName, type Failure } from './failure';
import { failureOfCase } from './from-junit';
import { failureOfPoint, isOwnFailure } from './from-tap';
import { jestFailures, mochaFailures, nodeTestFailures, vitestFailures } from './javascript-logs';
import {
  cargoFailures,
  goFailures,
  gradleFailures,
  pytestFailures,
  surefireFailures,
  unittestFailures,
} from './other-logs';

export interface Results {
  format: 'junit' | 'tap' | 'log';
  tests: Failure[];
  /** What failed in a log that names no failing test, such as the compiler. */
  step: Failure | null;
}

const LOG_READERS = [
  ...[jestFailures, vitestFailures, nodeTestFailures, mochaFailures],
  ...[pytestFailures, unittestFailures, goFailures, cargoFailures, surefireFailures, gradleFailures],
];

/** Runners repeat their failures in a summary, and retry tests. */
function distinct(failures: Failure[]): Failure[] {
  const byName = new Map<string, Failure>();
  for (const { file, name, output } of failures) {
    const key = `${file}\n${plainName(name)}`;
    if (byName.has(key)) continue;
    // An entity in XML can spell a NUL.
    byName.set(key, { file: file && storableText(file), name: storableText(name), output: storableText(output) });
  }
  return [...byName.values()];
}

/** npm prints the script's name above a report that is sent to standard output. */
function readXml(text: string): Failure[] | null {
  const start = text.search(/^[ \t]{0,40}<(?:\?xml|testsuite)/m);
  if (start < 0 || (start > 0 && !text.includes('</testsuite') && !text.trimStart().startsWith('<'))) return null;
  const xml = text.slice(start);
  if (!xml.includes('<testsuite')) {
    throw new Unreadable('This XML has no <testsuite>. Have the test runner write JUnit XML or TAP.');
  }
  if (/<!ENTITY/.test(xml.slice(0, xml.indexOf('<testsuite')))) {
    throw new Unreadable('This XML declares entities of its own, which JUnit XML has no need of.');
  }
  const root = /<(testsuites?)\b/.exec(xml)?.[1];
  const isWhole = xml.includes(`</${root}>`) || !xml.includes('<testcase');
  const cases = isWhole ? junitCases(xml) : null;
  if (cases === 'too deep')
    throw new Unreadable(`This XML is nested deeper than the limit of ${LIMITS.xmlDepth} levels.`);
  if (!cases) throw new Unreadable('This JUnit XML is cut off or malformed. Did the test run end before writing it?');
  return cases.filter(({ status }) => status === 'failed').map(failureOfCase);
}

/** The failures in JUnit XML, TAP or a log. */
export function readResults(given: string): Results {
  const text = cleanLog(given);
  const inXml = readXml(text);
  if (inXml) return { format: 'junit', tests: distinct(inXml), step: null };

  const lines = text.split('\n');
  // A stream that was cut off has no plan.
  const points = tapPoints(/^not ok \d/m.test(text) ? `${text}\n1..0` : text);
  const inTap = points?.filter(isOwnFailure).map(failureOfPoint) ?? [];
  const tests = distinct([...LOG_READERS.flatMap((read) => read(lines)), ...inTap]);
  const format = points ? 'tap' : 'log';
  if (tests.length > 0) return { format, tests, step: null };

  const step = brokenStep(lines);
  if (step || points || showsPassedTests(lines)) return { format, tests, step };
  throw new Unreadable(
    lines.length <= 2
      ? 'This holds no test results, and is all on one line. With curl, send the file by --data-binary @FILE.'
      : 'This is neither JUnit XML nor TAP, and as a log it shows neither a test result nor an error.',
  );
}
