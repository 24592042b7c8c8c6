/**
 * What callers sent in one round, what they were told, and what arrived. A publication is one
 * request with its retries, and its outcome is one of:
 *
 * - `acknowledged`: its events must arrive;
 * - `refused`: they must not;
 * - `unknown`: the answer was lost, or says that the commit may have succeeded.
 */
export class Ledger {
  publications = [];
  /** One for each HTTP request. */
  exchanges = [];
  events = 0;
  acknowledged = 0;

  constructor(round, arrivals) {
    this.round = round;
    this.arrivals = arrivals;
  }

  /** Numbers the events of a new publication. */
  open(count, traits = {}) {
    const numbers = Array.from({ length: count }, () => this.events++);
    this.publications.push({ numbers, outcome: 'unknown', ...traits });
    return this.publications.at(-1);
  }

  close(publication, { status, code }) {
    if (status === 202) {
      publication.outcome = 'acknowledged';
      this.acknowledged += publication.numbers.length;
    } else if (status === 400 || status === 429 || code === 'overloaded' || publication.invalid) {
      publication.outcome = 'refused';
    }
  }
}
