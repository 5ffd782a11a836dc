import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';
import { call, problemOf } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { api } from '@/lib/contracts/api';
import type { Triage as Request, TriageResult } from '@/lib/contracts/board';
import { TRIAGE_LIMITS } from '@/lib/domain/triage/board';
import { expected, nameOf, type Intent, type Subject } from './expected';
import { DONE_WORDS, type Verb } from './verbs';

export interface Outcome {
  done: string | null;
  refusals: { key: string; message: string }[];
  batchId?: string | null;
}

export interface Asking {
  verb: Exclude<Verb, 'start' | 'reopen'>;
  subjects: Subject[];
}

function outcomeOf(action: Intent['action'], subjects: Subject[], { results, batchId }: TriageResult): Outcome {
  const errorOf = ({ id }: Subject) => results.find((result) => result.id === id)?.error;
  const done = subjects.filter((subject) => !errorOf(subject));
  return {
    batchId,
    done: done.length > 0 ? `${DONE_WORDS[action]} ${nameOf(done)}` : null,
    refusals: subjects.flatMap((subject) => {
      const error = errorOf(subject);
      return error ? [{ key: subject.key, message: error.message }] : [];
    }),
  };
}

/** Changes that show at once. `settle` fetches the issues as they then are, and each guess lasts until it has. */
export function useTriage(settle: (ids: string[]) => Promise<unknown>) {
  const client = useQueryClient();
  const [pending, setPending] = useState<{ ids: string[]; intent: Intent }[]>([]);
  const [asking, setAsking] = useState<Asking | null>(null);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  // One at a time, so that the server gets them in the order in which they were made.
  const { mutateAsync } = useMutation({
    mutationFn: (body: Request) => call(api.triage, { body }),
    scope: { id: 'triage' },
  });

  const refuse = (subjects: Subject[], message: string) =>
    setOutcome({ done: null, refusals: [{ key: nameOf(subjects), message }] });

  /** Whether it was done to all. */
  async function send(subjects: Subject[], intent: Intent): Promise<boolean> {
    const entry = { ids: subjects.map(({ id }) => id), intent };
    setAsking(null);
    setOutcome(null);
    setPending((before) => [...before, entry]);
    try {
      const result = await mutateAsync({ issueIds: entry.ids, change: intent });
      setOutcome(outcomeOf(intent.action, subjects, result));
      if (intent.action === 'label') void client.invalidateQueries(queries.labels());
      await settle(entry.ids);
      return result.results.every(({ error }) => !error);
    } catch (error) {
      refuse(subjects, problemOf(error));
      return false;
    } finally {
      setPending((before) => before.filter((other) => other !== entry));
    }
  }

  /** Sends a verb, or first asks for what it needs. */
  function take(verb: Verb, subjects: Subject[]) {
    if (subjects.length > TRIAGE_LIMITS.selection) refuse(subjects, `Select at most ${TRIAGE_LIMITS.selection}.`);
    else if (verb === 'start' || verb === 'reopen') void send(subjects, { action: verb });
    else setAsking({ verb, subjects });
  }

  const asExpected = <Shown extends Subject>(subject: Shown) =>
    pending.reduce((shown, { ids, intent }) => (ids.includes(shown.id) ? expected(shown, intent) : shown), subject);

  return {
    ...{ send, take, refuse, asExpected, asking, outcome },
    stopAsking: () => setAsking(null),
    dismiss: () => setOutcome(null),
  };
}

export type Triage = ReturnType<typeof useTriage>;
