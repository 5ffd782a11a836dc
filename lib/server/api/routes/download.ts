/** A file to save. Whatever it holds, the browser neither renders it nor guesses at its type. */
export function download(file: { name: string; content: BodyInit }, textType?: string): Response {
  const name = encodeURIComponent(file.name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return new Response(file.content, {
    headers: {
      'content-type': textType ? `${textType}; charset=utf-8` : 'application/octet-stream',
      'content-disposition': `attachment; filename*=UTF-8''${name}`,
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    },
  });
}
