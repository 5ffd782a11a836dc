import { EventEmitter, once } from 'node:events';
import { text as readAll } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';

export type Letter = { to: string[]; headers: string; subject: string; text: string };

const fromQuoted = (text: string) =>
  Buffer.from(
    text.replace(/=\r\n/g, '').replace(/=([0-9A-F]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16))),
    'latin1',
  ).toString();

const fromBase64 = (text: string) => Buffer.from(text, 'base64').toString();

function read(raw: string) {
  const end = raw.indexOf('\r\n\r\n');
  const headers = raw.slice(0, end).replace(/\r\n[ \t]/g, ' ');
  const header = (name: string) => new RegExp(`^${name}: (.*)$`, 'im').exec(headers)?.[1] ?? '';
  const subject = header('subject').replace(/=\?utf-8\?([BQ])\?(.*?)\?=(?: (?==\?))?/gi, (_, kind, word) =>
    kind === 'B' ? fromBase64(word) : fromQuoted(word.replaceAll('_', ' ')),
  );
  const decode = { base64: fromBase64, 'quoted-printable': fromQuoted }[header('content-transfer-encoding')] ?? String;
  return { headers, subject, text: decode(raw.slice(end + 4)).replaceAll('\r\n', '\n') };
}

/** A real SMTP server on loopback. Start an instance with its `env`, and read what arrives with `next`. */
export async function startMailbox() {
  const letters: Letter[] = [];
  const taken = new Set<Letter>();
  const arrivals = new EventEmitter();
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    async onData(stream, { envelope }, done) {
      letters.push({ to: envelope.rcptTo.map(({ address }) => address), ...read(await readAll(stream)) });
      arrivals.emit('letter');
      done();
    },
  });
  // An instance that is stopped may cut a connection.
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    env: {
      INQUEST_SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}`,
      INQUEST_MAIL_FROM: 'Inquest <inquest@example.com>',
    },
    letters,
    /** Waits for the oldest letter to `address` that has not been read yet. */
    async next(address: string, subject = /(?:)/) {
      for (;;) {
        const letter = letters.find(
          (each) => each.to.includes(address) && subject.test(each.subject) && !taken.has(each),
        );
        if (letter) return (taken.add(letter), letter);
        await once(arrivals, 'letter');
      }
    },
    stop: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}
