import { printTable } from '../bench/measure.js';

const COUNTS = {
  Acknowledged: ({ acknowledged }) => acknowledged,
  Lost: ({ broken }) => broken.lost,
  Refused: ({ refused }) => refused,
  'Refused, yet sent': ({ broken }) => broken.refusedSent,
  'In doubt': ({ unknown }) => unknown,
  Repeats: ({ repeats }) => repeats,
};

export const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;

/** Prints the figures, and gives the violations. The rounds must acknowledge `leastEvents`. */
export function report(title, rounds, leastEvents) {
  const verdicts = rounds.map((round) => round.verdict());
  const counts = Object.values(COUNTS);
  const rows = rounds.map(({ fault, caughtUpMs, notes }, index) => [
    fault.title,
    ...counts.map((count) => count(verdicts[index])),
    caughtUpMs === undefined ? 'never' : seconds(caughtUpMs),
    notes.join('; '),
  ]);
  const total = (count) => verdicts.reduce((sum, one) => sum + count(one), 0);
  const [ofTenants, viaSource] = ['ofTenants', 'viaSource'].map((figure) =>
    total((verdict) => verdict[figure]).toLocaleString('en'),
  );
  const kinds = `${ofTenants} of tenants; ${viaSource} from the source`;
  const head = ['Fault', ...Object.keys(COUNTS), 'Caught up in', 'Measured'];
  printTable(title, head, [...rows, ['In all', ...counts.map(total), '', kinds]]);

  const violations = rounds.flatMap(({ fault }, index) =>
    verdicts[index].violations.map((violation) => `${fault.id}: ${violation}`),
  );
  const acknowledged = total(COUNTS.Acknowledged);
  if (acknowledged < leastEvents) {
    violations.push(`only ${acknowledged} events were acknowledged, of ${leastEvents}`);
  }
  return violations;
}
