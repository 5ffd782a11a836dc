import { withoutEscapes } from '@/lib/domain/text/clean-log';
import type { JUnitCase } from '@/lib/domain/investigation/test-reports/junit';
import { failureOf, isSourceFile, type Failure } from './failure';

/** What reporters put where they have no name to give. */
const PLACEHOLDER = /^(?:test|undefined|pytest|Mocha Tests|Root Suite)$/;

/** `tests.test_cart.TestTotal` is a module and then its classes. */
export function splitPythonName(dotted: string): { file: string; classes: string[] } {
  const parts = dotted.split('.');
  const firstClass = parts.findIndex((part) => /^[A-Z]/.test(part));
  const end = firstClass < 0 ? parts.length : firstClass;
  return { file: `${parts.slice(0, end).join('/')}.py`, classes: parts.slice(end) };
}

export function failureOfCase({ suites, classname, name: given, file, output }: JUnitCase): Failure {
  const lines = withoutEscapes(output).split(/\r?\n/);
  if (suites[0] === 'pytest' || file.endsWith('.py')) {
    const module = splitPythonName(classname || given);
    return failureOf(file || module.file, classname ? [...module.classes, given] : [], lines);
  }
  // Node's reporter escapes quotation marks twice.
  const name = given.replaceAll('&quot;', '"');
  const around = [...suites, classname].map((group) => group.replaceAll('&quot;', '"'));
  const path = file || around.find(isSourceFile);
  if (path && path === classname) return failureOf(path, name.split(' > '), lines);
  // Jest's and Mocha's reporters repeat parts of the name as its class and its suite.
  const isFullName = !PLACEHOLDER.test(classname) && (name === classname || name.endsWith(` ${classname}`));
  const groups = around.filter((group) => !PLACEHOLDER.test(group) && !isSourceFile(group));
  return failureOf(path, isFullName ? [name] : [...new Set(groups), name], lines);
}
