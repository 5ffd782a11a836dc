import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { json, text } from 'node:stream/consumers';
import { connect, type Call, type Transport } from '@/lib/contracts/call';

/** A runner calls the app all day, often on the app's own cores, and `fetch` takes several times the processor time. */
const overNodeHttp: Transport = async (url, { body, ...options }) => {
  const request = url.startsWith('https:') ? httpsRequest : httpRequest;
  const response = await new Promise<IncomingMessage>((resolve, reject) =>
    request(url, options, resolve).on('error', reject).end(body),
  );
  const { statusCode: status = 0, statusMessage: statusText = '' } = response;
  return {
    ok: status >= 200 && status < 300,
    status,
    statusText,
    text: () => text(response),
    json: () => json(response),
  };
};

export const connectRunner = (url: string, token: string): Call => connect({ url, token, transport: overNodeHttp });
