import { joinNames } from '@/lib/domain/investigation/test-reports/status';
import { readJUnitReport } from '../kit/read-junit';
import type { TestFramework } from '../test-framework';

export const junit: TestFramework = {
  name: 'JUnit XML',
  read: (text) =>
    readJUnitReport(text, ({ suites, classname, name }) => joinNames([...new Set([...suites, classname, name])])),
  format: {},
};
