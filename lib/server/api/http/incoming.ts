/** What the API reads of a request. A `Request` is one, but costs more to make than a runner's request does to answer. */
export interface Incoming extends Pick<Request, 'method' | 'url' | 'headers' | 'signal'> {
  body: AsyncIterable<Uint8Array> | null;
}
