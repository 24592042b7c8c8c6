import { setTimeout as sleep } from 'node:timers/promises';
import { Pool } from 'undici';
import { monotonicMs, percentile } from './measure.js';

const CONNECTIONS = 64;
const WARM_UP_SECONDS = 10;
const MEASURED_SECONDS = 5;
const STEADY_RATE = 200;
const STEADY_SECONDS = 10;

/** Words in no repeating order, so that PostgreSQL gains nothing from compressing them. */
const FILLER = Array.from({ length: 200 }, (_, n) => ((n * 2654435761) % 1e9).toString(36)).join(
  ' ',
);

/** Each about 1 KB. */
export const eventBody = (type = 'order.placed') =>
  `{"type":"${type}","data":{"sentAt":${monotonicMs()},"note":"${FILLER.slice(0, 960)}"}}`;
export const taskBody = () =>
  `{"title":"Build failed","description":"${FILLER.slice(0, 950)}","metadata":{"sentAt":${monotonicMs()}}}`;

/** Sends requests to a subject, and has the receiver count what comes of them. */
export class Load {
  constructor(receiver, { origin, path = '/api/v1/events', headers, body = eventBody, sign }) {
    this.receiver = receiver;
    this.pool = new Pool(origin, { connections: CONNECTIONS });
    this.request = {
      path,
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
    };
    this.body = body;
    this.sign = sign;
  }

  async send() {
    const request = { ...this.request, body: this.body() };
    if (this.sign) request.headers = { ...request.headers, ...this.sign(request.body) };
    const { statusCode, body } = await this.pool.request(request);
    if (statusCode >= 300) throw new Error(`Refused with ${statusCode}: ${await body.text()}`);
    await body.dump();
  }

  /** Deliveries a second, from the first request to the last arrival, after a warm-up. */
  async rate(deliveriesEach = 1) {
    let eventsPerSecond = 50;
    const end = monotonicMs() + WARM_UP_SECONDS * 1000;
    while (monotonicMs() < end) eventsPerSecond = await this.burst(eventsPerSecond, deliveriesEach);
    return deliveriesEach * (await this.burst(eventsPerSecond * MEASURED_SECONDS, deliveriesEach));
  }

  /** From request to arrival, at a steady rate that does not wait for answers. */
  async latency() {
    await this.steady(STEADY_SECONDS / 2);
    const latencies = await this.steady(STEADY_SECONDS);
    return { p50: percentile(latencies, 50), p99: percentile(latencies, 99) };
  }

  async burst(events, deliveriesEach) {
    const total = Math.ceil(events);
    const { arrival } = await this.receiver.expect(total * deliveriesEach);
    const start = monotonicMs();
    let left = total;
    const connection = async () => {
      while (left-- > 0) await this.send();
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, connection));
    return (total * 1000) / ((await arrival).lastAt - start);
  }

  async steady(seconds) {
    const total = seconds * STEADY_RATE;
    const { arrival } = await this.receiver.expect(total, { timed: true });
    const start = monotonicMs();
    const answers = [];
    for (let n = 0; n < total; n++) {
      const earlyMs = start + (n * 1000) / STEADY_RATE - monotonicMs();
      if (earlyMs > 0) await sleep(earlyMs);
      answers.push(this.send());
    }
    await Promise.all(answers);
    return (await arrival).latencies;
  }
}
