import { setTimeout as sleep } from 'node:timers/promises';

/** Far more than anything takes, so that a slow machine is not taken for a fault. */
export const PATIENCE_MS = 120_000;

/** Waits for `condition` to give something truthy, and gives that. */
export async function until(what, condition) {
  const deadline = performance.now() + PATIENCE_MS;
  while (performance.now() < deadline) {
    const value = await condition();
    if (value) return value;
    await sleep(50);
  }
  throw new Error(`Waited ${PATIENCE_MS / 1000} s for ${what}`);
}
