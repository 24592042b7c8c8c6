import { expect, it } from '@jest/globals';
import { OwnLocks } from './own-locks.js';

/** Lets promises run, and no timer. */
async function settle() {
  for (let step = 0; step < 20; step++) await Promise.resolve();
}

function ask(locks, webhookIds) {
  const turn = { hasCome: false };
  const tx = {
    afterCommit: (step) => (turn.commit = step),
    onFailure: (step) => (turn.fail = step),
  };
  turn.coming = locks.takeTurn(tx, webhookIds).then(() => (turn.hasCome = true));
  return turn;
}

it('gives turns in order, as transactions commit or fail, and only where they overlap', async () => {
  const locks = new OwnLocks();
  const turns = [['a'], ['a', 'b'], ['b'], ['c']].map((ids) => ask(locks, ids));
  const come = () => settle().then(() => turns.map(({ hasCome }) => hasCome));
  expect(await come()).toEqual([true, false, false, true]);
  turns[0].commit();
  expect(await come()).toEqual([true, true, false, true]);
  turns[1].fail();
  expect(await come()).toEqual([true, true, true, true]);
});

it('does not wait for long', async () => {
  const locks = new OwnLocks();
  ask(locks, ['a']);
  expect(await ask(locks, ['a']).coming).toBe(true);
});
