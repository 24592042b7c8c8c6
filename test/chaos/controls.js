import { audit, RULES } from './audit.js';

const find = ({ publications }, matches) => publications.find(matches).numbers[0];
const isAcknowledged = ({ outcome }) => outcome === 'acknowledged';
const isBatch = (one) => isAcknowledged(one) && one.numbers.length > 1;
const isOrderedBatch = (one) => isBatch(one) && one.orderingKey;
const isOfTenant = (one) => isAcknowledged(one) && one.tenantId;
const isViaSource = (one) => isAcknowledged(one) && one.viaSource;
const isInvalid = ({ invalid }) => invalid;

const drop = ({ arrivals }, dropped) => ({
  arrivals: arrivals.filter(({ number }) => number !== dropped),
});
/** Adds a changed copy of the first arrival. */
const add = ({ arrivals }, changes) => ({
  arrivals: [...arrivals, { ...arrivals[0], id: 'another', ...changes }],
});

/** For each rule of the audit, a forgery that breaks it. */
const FORGERIES = {
  lost: (real) => drop(real, find(real, isViaSource)),
  refusedSent: (real) => add(real, { number: find(real, isInvalid) }),
  invented: (real) => add(real, { number: real.events }),
  misdirected: (real) => add(real, { number: find(real, isOfTenant), webhook: 'another-tenant' }),
  badSignature: (real, wronglySigned) => ({ arrivals: [...real.arrivals, wronglySigned] }),
  changedId: (real) => add(real, {}),
  sharedId: (real) => ({ arrivals: real.arrivals.map((one) => ({ ...one, id: 'the same' })) }),
  torn: (real) => drop(real, find(real, isBatch)),
  disordered: (real) => ({ arrivals: real.arrivals.toReversed() }),
  wrongAnswer: () => ({ exchanges: [{ status: 500, expected: 202 }] }),
  repeatTakenAsNew: () => ({ exchanges: [{ status: 200, isRepeat: true, replayed: false }] }),
  noRetryAfter: () => ({ exchanges: [{ status: 503 }] }),
};

/** Whether a ledger has every kind of traffic that the forgeries work on. */
export function canForge({ publications }) {
  return [isInvalid, isOrderedBatch, isOfTenant, isViaSource].every((is) => publications.some(is));
}

/** Shows that the audit can fail. Gives the rules that miss their forgery of a real ledger. */
export function blindRules(real, wronglySigned) {
  return Object.keys(RULES).filter(
    (rule) => !audit({ ...real, ...FORGERIES[rule](real, wronglySigned) }).broken[rule],
  );
}
