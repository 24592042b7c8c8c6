import { blindRules, canForge } from '../controls.js';
import { until } from '../until.js';

export const none = {
  id: 'none',
  title: 'No fault',
  inject: ({ ledger }) => until('every kind of request', () => canForge(ledger)),
  async afterwards(round) {
    const blind = blindRules(round.ledger, await round.topology.receiver.wronglySignedArrival());
    round.expect(blind.length === 0, `the audit overlooks a forgery: ${blind.join(', ')}`);
    const allAnswered = round.ledger.exchanges.every(({ status, expected }) => status === expected);
    round.expect(allAnswered, 'requests failed');
  },
};
