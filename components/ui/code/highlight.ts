import type { HighlightReply, HighlightRequest, Token } from './highlight-worker';
import type { Language } from './languages';

let worker: Worker | undefined;

/** Colours code off the page's thread: compiling a grammar takes long enough to freeze a page. */
export function highlight(code: string, language: Language): Promise<Token[][]> {
  worker ??= new Worker(new URL('./highlight-worker.ts', import.meta.url), { type: 'module' });
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ code, language } satisfies HighlightRequest, [port2]);
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }: MessageEvent<HighlightReply>) => {
      port1.close();
      if ('lines' in data) resolve(data.lines);
      else reject(new Error(data.problem));
    };
  });
}
