import { eventually } from '../support/eventually.js';
import { startReceiver } from '../support/receiver.js';

/** Waits until the inbox holds nothing that is still to be applied. */
export function applied(hub) {
  return eventually(async () => {
    const pending = await hub.db.query(`SELECT FROM integration_inbox WHERE outcome = 'pending'`);
    if (pending.length > 0) throw new Error(`${pending.length} requests are still pending`);
  });
}

/** A blocking pre-hook that does not respond until `decide` gives it its verdict. */
export async function slowGate(api, events) {
  let decide;
  const verdict = new Promise((resolve) => {
    decide = (allow) => resolve({ body: { allow, reason: 'Needs sign-off' } });
  });
  const receiver = await startReceiver(() => verdict);
  await api.webhook(receiver, { events, hookType: 'pre', canBlock: true, timeoutMs: 30_000 });
  return { receiver, decide };
}
