import { deliveriesOf, deliveryOf, isAccepted } from './ledger.js';

export const RULES = {
  lost: 'acknowledged events never arrived at one of their webhooks',
  refusedSent: 'refused events were sent',
  invented: 'events arrived that nobody published',
  misdirected: "events arrived at a webhook that they were not for, such as another tenant's",
  badSignature: "deliveries were not signed with their webhook's secret",
  changedId: 'events arrived under more than one webhook-id',
  sharedId: 'webhook-ids were used for more than one event',
  torn: 'batches or fan-outs arrived in part',
  disordered: 'events overtook an earlier one with their ordering key',
  wrongAnswer: 'requests got an answer that they should not',
  repeatTakenAsNew: "repeats of an Idempotency-Key or a provider's id were taken as new",
  noRetryAfter: 'answers of 429 or 503 had no Retry-After',
};

/** Compares what callers were told with what arrived. `broken` has a count for each rule. */
export function audit({ publications, exchanges, arrivals }) {
  const publicationOf = publications.flatMap((one) => one.numbers.map(() => one));
  const firstOfDelivery = firstBy(arrivals, deliveryOf);
  const firstOfId = firstBy(arrivals, ({ id }) => id);
  const firsts = [...firstOfDelivery.values()];
  const arrivedNumbers = new Set(firsts.map(({ number }) => number));

  const arrived = (number) => arrivedNumbers.has(number);
  const isWhole = (one) => deliveriesOf(one).every((delivery) => firstOfDelivery.has(delivery));
  const isLost = (number) => !isWhole({ ...publicationOf[number], numbers: [number] });
  const incomplete = publications.filter((one) => !isWhole(one));
  const eventsThatWere = (outcome, among = publications) =>
    among.flatMap((one) => (one.outcome === outcome ? one.numbers : []));

  const broken = {
    lost: count(eventsThatWere('acknowledged', incomplete), isLost),
    refusedSent: count(eventsThatWere('refused'), arrived),
    invented: count(firsts, ({ number }) => !publicationOf[number]),
    misdirected: count(
      firsts,
      ({ number, webhook }) => publicationOf[number]?.webhooks.includes(webhook) === false,
    ),
    badSignature: count(arrivals, ({ isSigned }) => !isSigned),
    changedId: count(arrivals, (one) => one.id !== firstOfDelivery.get(deliveryOf(one)).id),
    sharedId: count(firsts, ({ id, number }) => number !== firstOfId.get(id).number),
    torn: count(incomplete, ({ numbers }) => numbers.some(arrived)),
    disordered: overtakings(publicationOf, firsts),
    wrongAnswer: count(exchanges, (exchange) => !isFairAnswer(exchange)),
    repeatTakenAsNew: count(exchanges, (one) => one.isRepeat && isAccepted(one) && !one.replayed),
    noRetryAfter: count(exchanges, (one) => isTurnedAway(one) && !(one.retryAfter > 0)),
  };
  const acknowledged = eventsThatWere('acknowledged');
  return {
    broken,
    acknowledged: acknowledged.length,
    ofTenants: count(acknowledged, (number) => publicationOf[number].tenantId),
    viaSource: count(acknowledged, (number) => publicationOf[number].viaSource),
    refused: eventsThatWere('refused').length,
    unknown: eventsThatWere('unknown').length,
    unknownArrived: count(eventsThatWere('unknown'), arrived),
    repeats: arrivals.length - firsts.length,
  };
}

export const isTurnedAway = ({ status }) => status === 429 || status === 503;

/** Callers send a key's events in the order of their numbers, each after the last one's answer. */
function overtakings(publicationOf, inOrderOfFirstArrival) {
  const latest = new Map();
  return count(inOrderOfFirstArrival, ({ number, webhook }) => {
    const orderingKey = publicationOf[number]?.orderingKey;
    if (!orderingKey || !webhook.startsWith('ordered')) return false;
    const key = `${webhook} ${orderingKey}`;
    const previous = latest.get(key);
    latest.set(key, number);
    return number < previous;
  });
}

function isFairAnswer(exchange) {
  const { status, code, expected } = exchange;
  if (!status || isTurnedAway(exchange) || code === 'idempotency_key_in_use') return true;
  return status === expected;
}

function firstBy(items, keyOf) {
  const firsts = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!firsts.has(key)) firsts.set(key, item);
  }
  return firsts;
}

const count = (items, matches) => items.filter(matches).length;
