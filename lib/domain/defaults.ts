/** The method's numbers that a project may set for itself. */
export const METHOD = {
  /** Runs of a reproducer before it gets a verdict. A project can only ask for more. */
  reproducerRuns: 3,
  /** Failed corrections of a report before it goes to a maintainer. */
  corrections: 2,
  /** Reproducers that an agent may try before a person is asked. */
  reproducerAttempts: 2,
  /** Cycles of hypotheses before the diagnosis counts as stalled. */
  cycles: 2,
  /** From this many hypotheses on, each gets an agent of its own. */
  parallelHypotheses: 3,
  /** Options that one investigator may offer. */
  options: 3,
  /** Failed fixes before the issue stops as an architectural concern. */
  failedFixes: 3,
  /** Changed lines above which a review also looks at quality. */
  qualityReviewLines: 50,
  /** The quick lane stops at this many changed files, components or failed fixes. */
  quickFiles: 3,
  quickComponents: 2,
  quickFailures: 2,
  /** In percent: what a rule needs to approve a fix, and a hotfix to go ahead without a person's confirmation. */
  ruleConfidence: 80,
  hotfixConfidence: 90,
  /** A hotfix that regresses this soon after its merge is a hotfix again. */
  hotfixWatchHours: 24,
  hotfixLastingFixDays: 3,
  hotfixPostmortemDays: 7,
};
export type Method = typeof METHOD;

/** What a verdict rests on, given that any bug may be intermittent. */
export const STATISTICS = {
  /** The accepted chance that a bug passes a check by luck. */
  luckyPassChance: 0.01,
  /** Runs after which a bug that has shown is reported as "k of n". */
  intermittentRuns: 10,
  /** Sightings that an intermittent bug is run for, since a rate that rests on fewer makes every later check long. */
  sightings: 3,
  /** The rarest bug that is looked for, as a share of runs: in general, and when the report says that it is rare. */
  rarest: { usual: 1 / 10, reported: 1 / 20 },
  /** Slow reproducers get fewer runs, and their odds say so: one that has always failed, and any other. */
  seconds: { steady: 30, unsettled: 600 },
} as const;

/** How a project works, unless it says otherwise. */
export const RULES = {
  autoApprove: false,
  speedrunApproves: false,
  secondPerson: false,
  strictScope: false,
  productionRef: null as string | null,
  rollback: null as string | null,
  reportsFolder: null as string | null,
  watchMinutes: 1,
  method: METHOD,
};
export type Rules = typeof RULES;

/** Time allowed, in seconds, unless a project sets its own. */
export const TIMEOUTS = {
  setup: 900,
  build: 600,
  test: 900,
  reproducer: 60,
  ready: 60,
  repair: 1200,
} as const;

/** What agents may spend on one issue, unless its project sets its own. */
export const AGENT_LIMITS = {
  runs: 12,
  minutes: 60,
  /** How long an agent may go without calling its model or printing anything. */
  idleSeconds: 300,
  turns: 400,
  tokens: 20_000_000,
  costUsd: 10,
};
export type AgentLimits = typeof AGENT_LIMITS;

/** What the test of an agent may spend. */
export const AGENT_TEST_LIMITS = { runs: 1, minutes: 5, idleSeconds: 120, turns: 20, tokens: 1_000_000, costUsd: 1 };

const KB = 1024;
const MB = 1024 * KB;

/** What the reproducer editor takes and shows: texts in characters, and the rest as counts. */
export const EDITOR_LIMITS = {
  code: 16_000,
  value: 4000,
  part: 300,
  parts: 40,
  points: 200,
  output: 16 * KB,
  /** Of one person on one issue. */
  runsKept: 10,
} as const;

/** Sizes past which input is refused, in characters for text and bytes for the rest. */
export const LIMITS = {
  title: 300,
  text: 200 * KB,
  command: 8 * KB,
  reproducer: 256 * KB,
  patch: 2 * MB,
  attachment: 10 * MB,
  attachments: 10,
  request: 32 * MB,
  jsonDepth: 200,
  jsonValues: 200_000,
  /** In an export, a HAR file or a trace. */
  jsonFileValues: 2_000_000,
  xmlDepth: 100,
  /** Output kept with one run: its start and its end. */
  runOutput: 64 * KB,
  logChunk: 64 * KB,
  /** Log kept for one attempt of a job. */
  jobLog: 16 * MB,
  playbook: 20 * KB,
  /** Playbooks of one team. Every agent job carries them all. */
  playbooks: 100,
  note: 20 * KB,
  notes: 500,
  /** Issues in one batch, and reproducers that one job runs again. */
  batch: 50,
  /** New issues from one upload of CI results, unless it asks for another number up to the maximum. */
  ciIssues: 20,
  maxCiIssues: 100,
} as const;
