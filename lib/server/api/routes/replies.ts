export const done = (work: Promise<unknown>) => work.then(() => ({ ok: true as const }));

export const listed = async <Item>(items: Promise<Item[]>) => ({ items: await items });
