import { SecretKey } from '../../../src/platform/secrets/secret-key.js';

/**
 * The columns, as `table.column`, that hold anything which this key opens. It reads every column
 * of every table as text, and so does not depend on how the rotation finds them.
 */
export async function columnsSealedWith(db, secretKey) {
  const key = new SecretKey(secretKey);
  const tables = await db.query(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`);
  const found = new Set();
  for (const { tablename } of tables) {
    const rows = await db.query(
      `SELECT c.key AS name, (regexp_matches(c.value, 'v1\\.[\\w-]{38,}', 'g'))[1] AS sealed
       FROM ${tablename} t, jsonb_each_text(to_jsonb(t)) c`,
    );
    for (const { name, sealed } of rows) {
      if (key.open(sealed) !== undefined) found.add(`${tablename}.${name}`);
    }
  }
  return [...found].sort();
}
