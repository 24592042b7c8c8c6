import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from '@jest/globals';
import { LOCKED_RETRY_MS, LockPauses } from './lock-pauses.js';

it('pauses after a second of work, for longer than a worker waits between tries', async () => {
  const pauses = new LockPauses();
  const isPause = async () => {
    const pause = pauses.takeIfDue();
    const outlasts = await Promise.race([pause, sleep(LOCKED_RETRY_MS, true)]);
    await pause;
    return outlasts === true;
  };
  expect(await isPause()).toBe(false);
  await sleep(1010);
  expect([await isPause(), await isPause()]).toEqual([true, false]);
});
