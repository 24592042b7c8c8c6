import { Agent } from 'undici';

const LONGEST_REQUEST_MS = 60_000;

/** Publishes over HTTP, and writes each request and its answer in the ledger. */
export class Client {
  agent = new Agent({ headersTimeout: LONGEST_REQUEST_MS, connectTimeout: LONGEST_REQUEST_MS });
  inFlight = new Set();

  constructor(token, ledger) {
    this.token = token;
    this.ledger = ledger;
  }

  /** The events of a publication, each of which says who it is. */
  eventsOf({ numbers, orderingKey }, bytes) {
    const { round } = this.ledger;
    const type = orderingKey ? 'ordered.happened' : 'plain.happened';
    const filler = 'x'.repeat(bytes);
    return numbers.map((number) => ({ type, orderingKey, data: { round, number, filler } }));
  }

  /** Never rejects. An exchange that got no answer has no `status`. */
  async send(origin, publication, body, signal = undefined) {
    const { numbers, invalid, idempotencyKey } = publication;
    const sentAt = performance.now();
    const answer = this.request({
      origin,
      method: 'POST',
      path: numbers.length > 1 ? '/api/v1/events/batch' : '/api/v1/events',
      headers: { authorization: `Bearer ${this.token}`, 'idempotency-key': idempotencyKey },
      body,
      signal,
    }).catch((error) => ({ code: error.code }));
    this.inFlight.add(answer);
    const exchange = { ...(await answer), invalid, sentAt, endedAt: performance.now() };
    this.inFlight.delete(answer);
    this.ledger.exchanges.push(exchange);
    return exchange;
  }

  async request(options) {
    const { statusCode: status, headers, body } = await this.agent.request(options);
    const { code } = await body.json();
    const replayed = 'idempotent-replayed' in headers;
    return { status, code, replayed, retryAfter: Number(headers['retry-after']) };
  }

  /** Waits for the requests that are under way now. */
  async answered() {
    await Promise.all(this.inFlight);
  }
}
