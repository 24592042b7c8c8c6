// The receiver. It tells its parent of each delivery that it accepts, in order of arrival.
import { createServer } from 'node:http';
import { signature } from '../signing.js';

/** One event in so many is turned away once, so that retries are under way during every fault. */
const RETRY_EVERY = 400;
const LONGEST_ANSWER_MS = 8;
const REPORT_EVERY_MS = 50;

const turnedAway = new Set();
let arrivals = [];
let held;

const server = createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
  let body = '';
  request.setEncoding('utf8').on('data', (chunk) => (body += chunk));
  request.on('end', () => {
    const { round, number } = JSON.parse(body).data;
    const { 'webhook-id': id, 'webhook-timestamp': timestamp } = request.headers;
    if (number % RETRY_EVERY === RETRY_EVERY - 1 && !turnedAway.has(id)) {
      turnedAway.add(id);
      return response.writeHead(500).end();
    }
    const webhook = request.url.slice(1);
    const isSigned =
      request.headers['webhook-signature'] === signature(webhook, id, timestamp, body);
    arrivals.push({ round, number, id, webhook, isSigned });
    if (held) held.push(response);
    else setTimeout(() => response.end(), number % LONGEST_ANSWER_MS);
  });
});

function report(answer = undefined) {
  process.send({ arrivals, answer });
  arrivals = [];
}

setInterval(() => arrivals.length > 0 && report(), REPORT_EVERY_MS);
process.on('message', ({ hold }) => {
  if (hold) held ??= [];
  if (hold === false) {
    for (const response of held ?? []) response.end();
    held = undefined;
  }
  report({ held: held?.length ?? 0 });
});
process.on('disconnect', () => process.exit());
server.listen(0, '127.0.0.1', 4096, () => report({ port: server.address().port }));
