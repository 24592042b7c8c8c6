import { audit } from './audit.js';

const find = ({ publications }, matches) => publications.find(matches).numbers;
const isBatch = ({ outcome, numbers }) => outcome === 'acknowledged' && numbers.length > 1;
const drop = (ledger, dropped) => ledger.arrivals.filter(({ number }) => number !== dropped);
const add = (ledger, number, id = 'another') => [...ledger.arrivals, { number, id }];

/** For each rule of the audit, a forgery that breaks it. */
const FORGERIES = {
  lost: (real) => ({ arrivals: drop(real, real.arrivals[0].number) }),
  refusedSent: (real) => ({ arrivals: add(real, find(real, ({ invalid }) => invalid)[0]) }),
  invented: (real) => ({ arrivals: add(real, real.events) }),
  changedId: (real) => ({ arrivals: add(real, real.arrivals[0].number) }),
  sharedId: (real) => ({ arrivals: real.arrivals.map((one) => ({ ...one, id: 'the same' })) }),
  torn: (real) => ({ arrivals: drop(real, find(real, isBatch)[0]) }),
  disordered: (real) => ({ arrivals: real.arrivals.toReversed() }),
  wrongAnswer: () => ({ exchanges: [{ status: 500 }] }),
  noRetryAfter: () => ({ exchanges: [{ status: 503 }] }),
};

/** Whether a ledger has every kind of traffic that the forgeries work on. */
export function canForge({ publications }) {
  const isOrderedBatch = (one) => isBatch(one) && one.orderingKey;
  return publications.some(({ invalid }) => invalid) && publications.some(isOrderedBatch);
}

/** Shows that the audit can fail. Gives the rules that miss their forgery of a real ledger. */
export function blindRules(real) {
  return Object.keys(audit(real).broken).filter(
    (rule) => audit({ ...real, ...FORGERIES[rule](real) }).broken[rule] === 0,
  );
}
