import { blindRules, canForge } from '../controls.js';
import { until } from '../until.js';

export const none = {
  id: 'none',
  title: 'No fault',
  inject: ({ ledger }) => until('every kind of request', () => canForge(ledger)),
  afterwards(round) {
    const blind = blindRules(round.ledger);
    round.expect(blind.length === 0, `the audit overlooks a forgery: ${blind.join(', ')}`);
    const allAnswered = round.ledger.exchanges.every(({ status }) => [202, 400].includes(status));
    round.expect(allAnswered, 'requests failed');
  },
};
