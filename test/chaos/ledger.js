/**
 * What callers sent in one round, what they were told, and what arrived. A publication is one
 * request with its retries, and its outcome is one of:
 *
 * - `acknowledged`: its events must arrive, at each of the `webhooks` that it names;
 * - `refused`: they must not;
 * - `unknown`: the answer was lost, or says that the commit may have succeeded.
 */
export class Ledger {
  publications = [];
  /** One for each HTTP request. */
  exchanges = [];
  events = 0;
  acknowledged = 0;
  deliveriesDue = 0;

  constructor(round, arrivals) {
    this.round = round;
    this.arrivals = arrivals;
  }

  /** A little too low once deliveries have been repeated, or events in doubt have arrived. */
  get backlog() {
    return this.deliveriesDue - this.arrivals.length;
  }

  /** Numbers the events of a new publication. `expected` is the status that it should get. */
  open(count, traits = {}) {
    const { tenantId, orderingKey, viaSource, invalid } = traits;
    const [accepted, refused] = viaSource ? [200, 401] : [202, 400];
    const topic = orderingKey ? 'ordered' : 'plain';
    this.publications.push({
      numbers: Array.from({ length: count }, () => this.events++),
      outcome: 'unknown',
      type: `${tenantId ? 'tenant' : topic}.happened`,
      webhooks: [tenantId ?? topic],
      expected: invalid ? refused : accepted,
      ...traits,
    });
    return this.publications.at(-1);
  }

  close(publication, answer) {
    const { numbers, webhooks, invalid } = publication;
    if (isAccepted(answer)) {
      publication.outcome = 'acknowledged';
      this.acknowledged += numbers.length;
      this.deliveriesDue += numbers.length * webhooks.length;
    } else if ([400, 429].includes(answer.status) || answer.code === 'overloaded' || invalid) {
      publication.outcome = 'refused';
    }
  }
}

export const isAccepted = ({ status }) => status === 200 || status === 202;

/** Names one event at one webhook. */
export const deliveryOf = ({ number, webhook }) => `${number} ${webhook}`;

export const deliveriesOf = ({ numbers, webhooks }) =>
  webhooks.flatMap((webhook) => numbers.map((number) => deliveryOf({ number, webhook })));
