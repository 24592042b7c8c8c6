import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import pg from 'pg';
import { Client } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { Hub } from '../support/hub.js';

/**
 * What record.js kept of a release: its `openApi` document, its `schema` and `rows`, the `responses`
 * that it gave by path, and the `token`, `webhooks` and `senders` of usage.js, with their secrets.
 */
export function readRelease(name) {
  return JSON.parse(gunzipSync(readFileSync(new URL(`${name}.json.gz`, import.meta.url))));
}

/** Creates a database as the release left it, not yet migrated, and gives its URL. */
export async function restoreDatabase({ schema, rows, recordedAt }) {
  const url = await createDatabase();
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  await client.query(schema.join(';'));
  for (const [table, json] of Object.entries(rows)) {
    await client.query(
      `INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1)`,
      [json],
    );
  }
  await client.query(`SELECT setval('migrations_id_seq', max(id)) FROM migrations`);
  // These expire by the database's clock, which cannot be set back to the recording.
  await client.query('UPDATE idempotency_keys SET expires_at = expires_at + (now() - $1)', [
    recordedAt,
  ]);
  await client.end();
  return url;
}

/**
 * Starts a hub on the release's database, with its clock at the time of the recording. Given a
 * receiver, it runs a worker, and every webhook's requests go there. The caller stops it.
 */
export async function upgradeFrom(release, { env = {}, receiver = undefined } = {}) {
  const hub = new Hub();
  hub.clock.advance(Date.parse(release.recordedAt) - Date.now());
  // The URLs are sealed with the port that they had then.
  if (receiver) hub.network.routes.set('127.0.0.1', Number(new URL(receiver.url).port));
  const stored = {
    DATABASE_URL: await restoreDatabase(release),
    HOOKWRIGHT_SECRET_KEY: release.secretKey,
  };
  await hub.start({ env: { ...stored, ...env }, works: Boolean(receiver) });
  return { hub, api: new Client(hub.url, release.token) };
}
