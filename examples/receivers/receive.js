import { createHmac, timingSafeEqual } from 'node:crypto';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

export const secret = process.env.WEBHOOK_SECRET;

/** Whether `signature` is `prefix` and then the hex HMAC-SHA256 of `content`. */
export function isSigned(content, signature = '', prefix = 'sha256=') {
  const expected = Buffer.from(prefix + createHmac('sha256', secret).update(content).digest('hex'));
  const given = Buffer.from(signature);
  return given.length === expected.length && timingSafeEqual(given, expected);
}

/** Serves `handle(headers, body)`, which gets the raw bytes and throws to refuse them. */
export function receive(handle) {
  if (!secret) throw new Error('Set WEBHOOK_SECRET');
  const server = createServer(async (request, response) => {
    try {
      handle(request.headers, await buffer(request));
      response.end();
    } catch (error) {
      response.writeHead(401).end(error.message);
    }
  });
  server.listen(process.env.PORT ?? 4000, '127.0.0.1', () => {
    console.log(`Listening on http://127.0.0.1:${server.address().port}`);
  });
}
