export const RULES = {
  lost: 'acknowledged events never arrived',
  refusedSent: 'refused events were sent',
  invented: 'events arrived that nobody published',
  changedId: 'events arrived under more than one webhook-id',
  sharedId: 'webhook-ids were used for more than one event',
  torn: 'batches arrived in part',
  disordered: 'events overtook an earlier one with their ordering key',
  wrongAnswer: 'requests got an answer that they should not',
  noRetryAfter: 'answers of 429 or 503 had no Retry-After',
};

/** Compares what callers were told with what arrived. `broken` has a count for each rule. */
export function audit({ publications, exchanges, arrivals, events }) {
  const idsOf = new Map();
  for (const { number, id } of arrivals)
    idsOf.set(number, (idsOf.get(number) ?? new Set()).add(id));
  const arrived = (number) => idsOf.has(number);
  const eventsThatWere = (outcome) =>
    publications.flatMap((one) => (one.outcome === outcome ? one.numbers : []));
  const ids = [...idsOf.values()].flatMap((set) => [...set]);

  const broken = {
    lost: count(eventsThatWere('acknowledged'), (number) => !arrived(number)),
    refusedSent: count(eventsThatWere('refused'), arrived),
    invented: count([...idsOf.keys()], (number) => !(number < events)),
    changedId: count([...idsOf.values()], ({ size }) => size > 1),
    sharedId: ids.length - new Set(ids).size,
    torn: count(publications, ({ numbers }) => numbers.some(arrived) && !numbers.every(arrived)),
    disordered: overtakings(publications, [...idsOf.keys()]),
    wrongAnswer: count(exchanges, (exchange) => !isFairAnswer(exchange)),
    noRetryAfter: count(exchanges, (one) => isTurnedAway(one) && !(one.retryAfter > 0)),
  };
  return {
    broken,
    acknowledged: eventsThatWere('acknowledged').length,
    refused: eventsThatWere('refused').length,
    unknown: eventsThatWere('unknown').length,
    unknownArrived: count(eventsThatWere('unknown'), arrived),
    repeats: arrivals.length - idsOf.size,
  };
}

export const isTurnedAway = ({ status }) => status === 429 || status === 503;

/** Callers send a key's events in the order of their numbers, each after the last one's answer. */
function overtakings(publications, inOrderOfFirstArrival) {
  const keyOf = new Map(
    publications.flatMap(({ numbers, orderingKey }) =>
      orderingKey ? numbers.map((number) => [number, orderingKey]) : [],
    ),
  );
  const latest = new Map();
  return count(inOrderOfFirstArrival, (number) => {
    const key = keyOf.get(number);
    if (!key) return false;
    const previous = latest.get(key);
    latest.set(key, number);
    return number < previous;
  });
}

function isFairAnswer(exchange) {
  const { status, code, invalid } = exchange;
  if (!status || isTurnedAway(exchange) || code === 'idempotency_key_in_use') return true;
  return status === (invalid ? 400 : 202);
}

const count = (items, matches) => items.filter(matches).length;
