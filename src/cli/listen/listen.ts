import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { verifyRequest } from '../../outbound/formats/verify-request.js';
import { StartupError } from '../../platform/config/startup-error.js';
import { localUrl } from '../../platform/http/local-url.js';
import { publicKeyOf } from '../../platform/signatures/signing-keys.js';
import { bind } from '../address.js';
import type { Shutdown } from '../shutdown.js';
import { isVerified, replyTo, type Reply, type ReplyOptions } from './reply.js';
import { asJsonLine, asText } from './report.js';

const MAX_BODY_BYTES = 32 * 1024 * 1024;
const INVALID_SIGNATURE: Reply = { status: 401, body: { error: 'Invalid webhook signature' } };

export interface ListenOptions extends ReplyOptions {
  host: string;
  port: number;
  delay?: number;
  headers?: boolean;
  json?: boolean;
}

export async function listen(options: ListenOptions, shutdown: Shutdown): Promise<void> {
  const { host, port, secret, publicKey } = options;
  if (publicKey !== undefined && !publicKeyOf(publicKey)) {
    throw new StartupError("--public-key must be a webhook's publicKey, which starts with whpk_.");
  }

  const receive = receiver(options);
  const server = createServer((request, response) => {
    receive(request, response).catch(() => response.destroy());
  });
  await bind({ host, port, setBy: { host: '--host', port: '--port' } }, () =>
    once(server.listen(port, host), 'listening'),
  );
  shutdown.addCleanup(() => server.close().closeAllConnections());

  console.error(`Listening for webhooks at ${localUrl(server)}`);
  if (!secret && !publicKey) console.error('Give --secret or --public-key to verify signatures.');
  await shutdown.requested;
}

function receiver(options: ListenOptions) {
  let verified = 0;
  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const { method = '', url: path = '', headers } = request;
    const body = await readBody(request);
    if (!body) {
      console.error(`Refused a body of more than ${MAX_BODY_BYTES} bytes.`);
      return send(response, { status: 413, body: { error: 'The body is too large' } });
    }

    const seen = verifyRequest(headers, body, options);
    const reply = isVerified(options, seen.signatures)
      ? replyTo(++verified, options)
      : INVALID_SIGNATURE;
    const receivedAt = new Date();
    const received = { receivedAt, method, path, ...seen, headers, body: String(body), reply };
    console.log(options.json ? asJsonLine(received) : asText(received, options));

    if (options.delay) await sleep(options.delay, undefined, { ref: false });
    send(response, reply);
  };
}

/** Undefined if it is too large. The excess is still read, so that the sender gets the response. */
async function readBody(request: AsyncIterable<Buffer>): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  return size <= MAX_BODY_BYTES ? Buffer.concat(chunks) : undefined;
}

function send(response: ServerResponse, { status, body }: Reply): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}
