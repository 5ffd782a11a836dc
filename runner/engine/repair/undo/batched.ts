import { setImmediate as nextTurn } from 'node:timers/promises';

/** Lets callers ask one at a time, and answers in one go all that were asked in the same turn of the event loop. */
export function batched<Question, Answer>(answerAll: (questions: Question[]) => Promise<Answer[]>) {
  let open: { questions: Question[]; answers: Promise<Answer[]> } | null = null;
  return async (question: Question): Promise<Answer | undefined> => {
    if (!open) {
      const questions: Question[] = [];
      const answers = nextTurn().then(() => ((open = null), answerAll(questions)));
      open = { questions, answers };
    }
    const at = open.questions.push(question) - 1;
    return (await open.answers)[at];
  };
}
