import { useEffect, useRef } from 'react';
import { z } from 'zod';
import { call } from '@/lib/client/call';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { PostmortemEdit, SECTION_NAMES, type Postmortem, type SectionName } from '@/lib/contracts/postmortem';
import { mergeText } from '@/lib/domain/text/merge';

interface Edit {
  baseVersion: number;
  base: string;
  text: string;
}
type Edits = Partial<Record<SectionName, Edit | null>>;

const Checked = z.partialRecord(z.enum(SECTION_NAMES), PostmortemEdit.omit({ section: true }).nullable());

/**
 * What one person has typed and not saved. A section follows what others save until its first keystroke. From then on
 * it keeps its text and its base, and the server merges.
 */
export function useEdits(postmortem: Postmortem, onSaved: (saved: Postmortem) => void) {
  const { incidentId: id, version, sections } = postmortem;
  const draft = useDraft<Edits>(`postmortem.${id}`, {});
  const edits = draft.values;
  const latest = useRef(edits);
  useEffect(() => {
    latest.current = edits;
  });

  const submission = useSubmit(
    Checked,
    async (sent) => {
      const list = SECTION_NAMES.flatMap((section) => (sent[section] ? [{ section, ...sent[section] }] : []));
      return { list, saved: await call(api.savePostmortem, { params: { id }, body: { edits: list } }) };
    },
    ({ list, saved }) => {
      // What was typed while the save was on its way goes on top of its result.
      for (const { section, text: sent } of list) {
        const base = saved.sections[section];
        const text = mergeText(sent, base, latest.current[section]?.text ?? sent);
        draft.set({ [section]: text === base ? null : { baseVersion: saved.version, base, text } });
      }
      onSaved(saved);
    },
  );

  return {
    submission,
    save: () => submission.submit(edits),
    discard: draft.discard,
    edited: SECTION_NAMES.filter((name) => edits[name]),
    textOf: (name: SectionName) => edits[name]?.text ?? sections[name],
    /** Whether someone has saved this section since its edit began. */
    isOvertaken: (name: SectionName) => !submission.pending && (edits[name]?.base ?? sections[name]) !== sections[name],
    type(name: SectionName, text: string) {
      const { baseVersion, base } = edits[name] ?? { baseVersion: version, base: sections[name] };
      draft.set({ [name]: text === base && !submission.pending ? null : { baseVersion, base, text } });
    },
  };
}
