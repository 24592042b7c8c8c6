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

/** Prints the figures, and gives the violations. */
export function report(title, rounds) {
  const verdicts = rounds.map((round) => round.verdict());
  const counts = Object.values(COUNTS);
  const rows = rounds.map(({ fault, caughtUpMs, notes }, index) => [
    fault.title,
    ...counts.map((count) => count(verdicts[index])),
    caughtUpMs === undefined ? 'never' : seconds(caughtUpMs),
    notes.join('; '),
  ]);
  const totals = counts.map((count) => verdicts.reduce((sum, one) => sum + count(one), 0));
  const head = ['Fault', ...Object.keys(COUNTS), 'Caught up in', 'Measured'];
  printTable(title, head, [...rows, ['In all', ...totals, '', '']]);
  return rounds.flatMap(({ fault }, index) =>
    verdicts[index].violations.map((violation) => `${fault.id}: ${violation}`),
  );
}
