import { joinNames } from '@/lib/domain/investigation/test-reports/status';
import type { TestFramework } from '../test-framework';
import { readJUnitReport } from './read-report';

export const junit: TestFramework = {
  name: 'JUnit XML',
  read: (text) =>
    readJUnitReport(text, ({ suites, classname, name }) => joinNames([...new Set([...suites, classname, name])])),
  format: {},
};
