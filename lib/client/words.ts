/** The method's vocabulary as the pages spell it. Words that come with a colour are in components/ui/verdict-signs.ts. */
import type { ReportKind } from '@/lib/contracts/history-api';
import type { NextStep } from '@/lib/contracts/issue';
import type { Intake } from '@/lib/contracts/report';
import type * as Method from '@/lib/domain/vocabulary';

export const LANE_WORDS: Record<Method.Lane, string> = {
  standard: 'Standard',
  guided: 'Guided',
  speedrun: 'Speedrun',
  quick: 'Quick',
  diagnose: 'Diagnose only',
  hotfix: 'Hotfix',
};

export const LANE_HINTS: Record<Method.Lane, string> = {
  standard: 'Runs by itself until a fix awaits approval.',
  guided: 'Stops for you after reproducing and after diagnosing.',
  speedrun: 'Goes on to the pushed branch where the project lets a rule approve. Any doubt stops it.',
  quick: 'One option and no review, for a small bug. It stops if the bug turns out larger.',
  diagnose: 'Finds the cause and proposes no patch.',
  hotfix: 'Critical: one fix on production now, with a rollback plan and follow-ups.',
};

export const PHASE_WORDS: Record<Method.Phase, string> = {
  reproduce: 'Reproduce',
  diagnose: 'Diagnose',
  propose: 'Find fixes',
  prove: 'Prove',
  ship: 'Push the fix',
  assess: 'Assess',
  write: 'Write a fix',
  review: 'Review',
  experiment: 'Experiment',
  fetch: 'Read the branch',
  verify: 'Full suite',
  port: 'Prove on the default branch',
  ship_port: 'Push the second branch',
  document: 'Write up',
};

export const WAITING_WORDS: Record<NextStep['waitingFor'], string> = {
  runner: 'With a runner',
  reporter: 'Waiting for the reporter',
  team: 'Waiting for the team',
  maintainer: 'Waiting for a maintainer',
  nobody: 'Nothing is needed',
};

export const CATEGORY_WORDS: Record<Method.HypothesisCategory, string> = {
  logic: 'Logic',
  data: 'Data',
  timing: 'Timing',
  environment: 'Environment',
  dependency: 'Dependency',
  configuration: 'Configuration',
  integration: 'Integration',
};

export const CAUSE_LEVEL_WORDS: Record<Method.CauseLevel, string> = {
  code: 'The code',
  test: 'A test',
  spec: 'The specification',
  missing_spec: 'A missing specification',
  architecture: 'The architecture',
  environment: 'The environment',
  dependency: 'A dependency',
};

export const LEVEL_WORDS: Record<Method.Level, string> = { low: 'Low', medium: 'Medium', high: 'High' };

export const FILE_ROLE_WORDS: Record<Method.FileRole, string> = {
  fix_here: 'Fix here',
  may_need_update: 'May need update',
  check_only: 'Check only',
  test_or_doc: 'Test or doc',
};

export const AUTHOR_WORDS: Record<Method.InvestigatorKind, string> = {
  builtin: 'the built-in investigator',
  agent: 'a coding agent',
  person: 'a person',
};

export const ROLE_WORDS: Record<Method.Role, string> = {
  owner: 'Owner',
  maintainer: 'Maintainer',
  member: 'Member',
  viewer: 'Viewer',
};

export const REPORT_WORDS: Record<ReportKind, string> = {
  debug: 'Debug report',
  investigation: 'Investigation',
  incident: 'Incident report',
  'pull-request': 'Pull request text',
  decision: 'Decision record',
  trail: 'Trail',
};

export const INTAKE_WORDS: Record<keyof Intake, string> = {
  expected: 'Expected',
  actual: 'Actual',
  error: 'Error or stack trace',
  steps: 'Steps to reproduce',
  consistency: 'How often',
  reach: 'Who is affected',
  environment: 'Environment',
  began: 'When it began',
};

export const CONSISTENCY_WORDS: Record<NonNullable<Intake['consistency']>, string> = {
  always: 'Every time',
  sometimes: 'Sometimes',
  once: 'Only once',
  unknown: 'Unknown',
};

export const REACH_WORDS: Record<NonNullable<Intake['reach']>, string> = {
  all: 'All users',
  some: 'Some users',
  one: 'One user',
  none: 'No users yet',
  unknown: 'Unknown',
};

/** The options of a select for a list of projects, people or the like. */
export const namesOf = (rows: { id: string; name: string }[] = []) =>
  Object.fromEntries(rows.map(({ id, name }) => [id, name]));
