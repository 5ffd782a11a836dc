/** The one fact that a report would gain most from. */
import { textOfReport, type ReportText } from './report-text';

export const FACTS = ['error', 'expected', 'steps', 'consistency', 'began', 'environment', 'reach'] as const;
export type Fact = (typeof FACTS)[number];

type Known = ReportText & { consistency?: string; reach?: string };

interface Question {
  question: string;
  why: string;
  /** It is worth asking only of a report that reads like this. */
  when?: RegExp;
  /** The report's prose already gives it. */
  given?: RegExp;
  /** A reproducer makes it needless. */
  shownByReproducer?: true;
}

const QUESTIONS: Record<Fact, Question> = {
  error: {
    question: 'What does the error say?',
    why: 'A stack trace leads straight to the suspect lines.',
    when: /\b(?:crash|throw|exception|error|fail|panic|5\d\d\b|traceback)/i,
    given: /(?:Error|Exception|panic)\b:|^\s{1,16}(?:at \S|File ")|\bE[A-Z]{5,}\b/m,
    shownByReproducer: true,
  },
  expected: {
    question: 'What should happen instead?',
    why: 'A reproducer checks for the expected result.',
    given: /\b(?:should|expect|instead of|rather than|supposed to|ought to|must)/i,
    shownByReproducer: true,
  },
  steps: {
    question: 'Which steps or which call bring it about?',
    why: 'No fix is searched for until the bug has been reproduced.',
    given: /```|~~~|\w\([^()\n]{0,200}\)|^ {0,3}(?:1[.)]|\$|>>>) |\bcurl /m,
    shownByReproducer: true,
  },
  consistency: {
    question: 'Does it happen every time?',
    why: 'A bug that comes and goes is run more often before it gets a verdict.',
    given: /\b(?:always|every time|sometimes|intermittent|flak[ey]|randomly|occasionally)/i,
  },
  began: {
    question: 'When did it last work?',
    why: 'A good version narrows the search for the commit that brought it.',
    given: /\b(?:since|used to|regress|worked (?:in|on|with|until|before)|after (?:the )?(?:upgrad|updat|deploy))/i,
  },
  environment: {
    question: 'Where does it run?',
    why: 'Versions and systems tell a fault in the code from one in its surroundings.',
    given:
      /\b(?:chrome|firefox|safari|android|ios|windows|macos|linux|docker|staging|production|(?:node|python) ?v?\d)/i,
  },
  reach: {
    question: 'Who is affected?',
    why: 'It sets the severity, and with it the place in the queue.',
  },
};

/** A field that holds anything has been answered, "unknown" included. */
export function nextQuestion(report: Known, hasReproducer: boolean) {
  const text = textOfReport(report);
  const field = FACTS.find((fact) => {
    const { when, given, shownByReproducer } = QUESTIONS[fact];
    if (report[fact]?.trim() || (hasReproducer && shownByReproducer)) return false;
    return (when?.test(text) ?? true) && !given?.test(text);
  });
  return field ? { field, question: QUESTIONS[field].question, why: QUESTIONS[field].why } : null;
}
