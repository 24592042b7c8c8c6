import { setTimeout as sleep } from 'node:timers/promises';
import { printTable } from '../measure.js';
import { withProduct } from '../subjects.js';

const DELIVERIES = 10_000;

/** How much the tables and indexes grow for each event of 1 KB, with all of its deliveries. */
export async function storage(rig) {
  const rows = [];
  for (const webhooks of [1, 10]) {
    await withProduct(rig, 'in process', async (product) => {
      const read = async (sql) => Number((await rig.sql(sql, product.database.url)).rows[0].value);
      const size = () => read('SELECT pg_database_size(current_database()) AS value');
      await product.addWebhooks(webhooks);
      const before = await size();
      const events = DELIVERIES / webhooks;
      await product.load().burst(events, webhooks);
      const pending = `SELECT count(*) AS value FROM webhook_deliveries WHERE status = 'pending'`;
      while ((await read(pending)) > 0) await sleep(200);
      rows.push([webhooks, ((await size()) - before) / events]);
    });
  }
  printTable('Bytes stored for each event', ['Webhooks', 'Bytes'], rows);
}
