import type { Report } from '@/lib/contracts/report';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { environmentOf } from '@/runner/bug-report/environment';
import { readReport, type ReadReport } from '@/runner/bug-report/read-report';
import type { Example, ExampleReader, Plan } from '@/runner/ecosystems/kit/reproduce/capability';
import { orBlocked } from '@/runner/job/blocked';
import { logLine, showProgress } from '@/runner/job/recorder';
import type { ReproducerKind } from '@/runner/reproducers/kind';
import type { Candidate } from '@/runner/reproducers/kit/candidates';
import type { JobContext } from '@/runner/workspace/job-context';
import { ExampleRunner, type ExampleRun, type RunSettings } from './example-runner';
import { dependsOnProject, passGate, runsWithoutProject, type GateContext } from './gate';
import { findGoodReleases, type Release } from './good-release';
import { openCase } from './plan/case';
import { makePlan, type Draft, type Planned } from './plan/make-plan';
import { calledGood } from './plan/questions';
import { readBack } from './read-back';

/** Readings of one report that are run before giving up. */
const MAX_READINGS = 24;

/** When no reading shows the bug, the one that got furthest speaks for all. */
const PROGRESS: Record<Planned['kind'], number> = {
  fails: 0,
  stops: 1,
  passes: 2,
  unclear: 3,
  differs: 4,
  contradicted: 5,
};

export interface Attempt {
  kind: ReproducerKind;
  example: Example;
  planned: Planned;
}

/** One report's search for a reading that shows its bug. */
export class Search {
  private readonly text: string;
  readonly settings: RunSettings;
  private readonly read: ReadReport;
  private releases: Promise<Release[]> | undefined;

  constructor(
    private readonly context: JobContext,
    private readonly report: Report,
  ) {
    this.text = textOfReport(report);
    this.read = readReport(report);
    this.settings = {
      env: environmentOf(this.text),
      mayHang: this.read.claims.some(({ outcome }) => outcome.kind === 'hang'),
    };
  }

  planOf({ draft }: { draft: Draft }): Plan {
    return { ...draft, title: this.report.title, env: this.settings.env };
  }

  /** Runs the report's examples of one kind until one shows the bug. Null if it has none. */
  async among(kind: ReproducerKind): Promise<Attempt | null> {
    const { workspace } = this.context;
    const { build } = workspace.config;
    const readings = (await kind.findExamples?.(workspace, this.report, this.read)) ?? [];
    if (readings.length === 0) return null;

    const searched = await workspace.withCheckout({ commit: workspace.base }, async (checkout) => {
      showProgress(this.context.recorder, "Running the report's example");
      const runner = new ExampleRunner(this.context, checkout, this.settings);
      let best: Attempt | null = null;
      for (const { reader, candidate } of readings.slice(0, MAX_READINGS)) {
        let isPlainest = true;
        for await (const observed of runner.complete(reader, candidate)) {
          const attempt = { kind, example: observed.example, planned: await this.judge(observed, runner) };
          if (attempt.planned.kind === 'fails') return attempt;
          const unreadable = isPlainest && (await this.judgeReadingBack(attempt, observed, reader, runner));
          if (unreadable) return unreadable;
          if (isPlainest && isBetterToReport(attempt, candidate, best)) best = attempt;
          isPlainest = false;
        }
      }
      return best;
    });
    // If the build turned out to fail, the examples must load the source in place of its output.
    return workspace.config.build === build ? orBlocked(searched) : this.among(kind);
  }

  async gateFor(observed: ExampleRun, today: ExampleRunner): Promise<GateContext> {
    return {
      observed,
      today,
      reading: (on, draft) => on.reading(observed.example.render(this.planOf({ draft })).script, this.text),
      releases: await this.goodReleases(),
      onRelease: (release, work) => this.onRelease(release, work),
    };
  }

  private async judge(observed: ExampleRun, today: ExampleRunner): Promise<Planned> {
    const planned = await this.plan(observed, today);
    if (!('draft' in planned)) return planned;
    const gate = await this.gateFor(observed, today);
    if (planned.kind === 'fails') return passGate(gate, planned);
    const isTelling = !observed.candidate.joined && (await dependsOnProject(gate, planned.draft));
    return isTelling ? planned : { kind: 'unclear', place: null };
  }

  private async judgeReadingBack(
    { kind, planned }: Attempt,
    observed: ExampleRun,
    reader: ExampleReader,
    today: ExampleRunner,
  ): Promise<Attempt | null> {
    const place = planned.kind === 'unclear' && planned.place;
    const back = place && (await readBack(today, reader, observed, place, this.text));
    const passed = back && (await passGate(await this.gateFor(back.observed, today), back.planned));
    return passed && passed.kind === 'fails' ? { kind, example: back.observed.example, planned: passed } : null;
  }

  private async plan(observed: ExampleRun, today: ExampleRunner): Promise<Planned> {
    const theCase = openCase(observed.candidate, observed.example, observed.observation, this.text);
    let planned = makePlan(theCase, null);
    if (planned.kind === 'unclear' && planned.place && (await runsWithoutProject(today, observed)))
      return { kind: 'unclear', place: null };
    const isOpen = planned.kind === 'unclear' ? planned.place !== null : planned.kind === 'fails' && !planned.settled;
    for (const release of isOpen ? await this.goodReleases() : []) {
      const informed = makePlan(theCase, await this.onRelease(release, (then) => then.observeSteady(observed)));
      if (informed.kind === 'fails' && informed.draft.checks.length > 0) return informed;
      if (informed.kind === 'unclear' && planned.kind === 'unclear' && !planned.former) planned = informed;
    }
    return planned;
  }

  /** None once we have asked about one: the answer overrules them. */
  private async goodReleases(): Promise<Release[]> {
    const releases = await (this.releases ??= findGoodReleases(this.context.workspace, this.text));
    const isAskedAbout = ({ name }: Release) =>
      this.report.answers.some(({ question }) => question.includes(calledGood(name)));
    return releases.some(isAskedAbout) ? [] : releases;
  }

  private async onRelease<T>(
    { name, commit }: Release,
    work: (runner: ExampleRunner) => Promise<T>,
  ): Promise<T | null> {
    const { workspace, recorder } = this.context;
    logLine(recorder, `Running the example on ${calledGood(name)}.`);
    const done = await workspace.withCheckout({ commit, quiet: true }, (checkout) =>
      work(new ExampleRunner(this.context, checkout, this.settings)),
    );
    return done.ok ? done.value : null;
  }
}

/** A call that we put together is worth a question only if it gives a value, and the reporter's own code gave none. */
function isBetterToReport(
  { planned }: Attempt,
  { inferred, guessed, mentioned }: Candidate,
  best: Attempt | null,
): boolean {
  if (guessed && planned.kind === 'passes') return false;
  if (mentioned && planned.kind === 'stops' && planned.thrown !== 'hang' && planned.thrown.setupError) return false;
  if (!inferred) return !best || progressOf(planned) > progressOf(best.planned);
  const givesValue = 'draft' in planned || Boolean(planned.place?.value);
  return givesValue && (!best || progressOf(best.planned) <= PROGRESS.stops);
}

export const progressOf = (planned: Planned) =>
  planned.kind === 'unclear' && !planned.place ? 0 : PROGRESS[planned.kind];
