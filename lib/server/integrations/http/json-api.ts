import { z } from 'zod';
import { webUrl } from '@/lib/domain/integrations/forge-address';
import { parseJson } from '@/lib/domain/text/parse-json';
import { storableStrings } from '@/lib/domain/text/storable-text';
import { ServiceFailure } from './failure';
import { judgeAnswer } from './judge-answer';
import { send, type Answer, type Outgoing } from './send';

/** A renamed repository takes one, and a move to https another. */
const MAX_REDIRECTS = 3;

export interface Credentials {
  token: string;
  /** Such as `Bearer`. */
  scheme: string;
}

async function follow(first: URL, outgoing: Outgoing, credentials: Credentials | null): Promise<Answer> {
  const keeping = outgoing.method === 'GET' ? [301, 302, 307, 308] : [307, 308];
  let url = first;
  for (let redirects = 0; ; redirects++) {
    const trusted = credentials && url.origin === first.origin;
    const headers = {
      ...outgoing.headers,
      ...(trusted && { authorization: `${credentials.scheme} ${credentials.token}` }),
    };
    const answer = await send(url, { ...outgoing, headers });
    const location = keeping.includes(answer.status) && redirects < MAX_REDIRECTS && answer.headers.location;
    const next = location && webUrl(URL.parse(location, url)?.href ?? '');
    if (!next) {
      judgeAnswer(answer, url.host, credentials ? [credentials.token] : []);
      return answer;
    }
    url = next;
  }
}

/** A REST API below `root`. Every answer is checked against the shape that its caller expects. */
export function jsonApi(root: string, credentials: Credentials | null) {
  async function call<Shape extends z.ZodType>(url: URL, shape: Shape, body?: object) {
    const request = { headers: { accept: 'application/json' }, body: body && JSON.stringify(body) };
    const answer = await follow(url, { ...request, method: body ? 'POST' : 'GET' }, credentials);
    const parsed = shape.safeParse(parseJson(answer.text, storableStrings));
    if (!parsed.success) throw new ServiceFailure(`${url.host} does not answer as this kind of forge would.`);
    return { data: parsed.data, link: String(answer.headers.link ?? '') };
  }

  return {
    get: async <Shape extends z.ZodType>(path: string, shape: Shape) => (await call(new URL(root + path), shape)).data,

    post: async <Shape extends z.ZodType>(path: string, body: object, shape: Shape) =>
      (await call(new URL(root + path), shape, body)).data,

    /** The items of up to `maxPages` pages. */
    async list<Item extends z.ZodType>(path: string, item: Item, maxPages: number) {
      const items: z.output<Item>[] = [];
      const url = new URL(root + path);
      for (let page = 0; page < maxPages; page++) {
        const { data, link } = await call(url, z.array(item));
        items.push(...data);
        // Only the query of the link is taken: behind a proxy, a forge often names a host that is not the one to call.
        const query = /<[^<>?]*(\?[^<>]*)>; *rel="next"/.exec(link)?.[1];
        if (!query) break;
        url.search = query;
      }
      return items;
    },
  };
}
