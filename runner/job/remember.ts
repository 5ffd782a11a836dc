/** Computes each answer once, and keeps the `size` that were last asked for. A failure is not kept. */
export function remember<Key extends string[], T>(size: number, compute: (...key: Key) => Promise<T>) {
  const answers = new Map<string, Promise<T>>();
  return (...key: Key): Promise<T> => {
    const id = JSON.stringify(key);
    const answer = answers.get(id) ?? compute(...key);
    if (!answers.delete(id)) answer.catch(() => answers.delete(id));
    answers.set(id, answer);
    if (answers.size > size) answers.delete(answers.keys().next().value ?? id);
    return answer;
  };
}
