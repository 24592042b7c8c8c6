const ROW_HAS_TEXT = '(strpos(t::text, $1) > 0 OR strpos(t::text, $2) > 0)';
const spellingsOf = (text) => [text, Buffer.from(text).toString('hex')];

/** The tables that have `text` anywhere in a row, as text or as bytes. A dump holds no more. */
export async function tablesWith(db, text) {
  const tables = await db.query(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`);
  const found = [];
  for (const { tablename } of tables) {
    const rows = await db.query(
      `SELECT FROM ${tablename} t WHERE ${ROW_HAS_TEXT} LIMIT 1`,
      spellingsOf(text),
    );
    if (rows.length > 0) found.push(tablename);
  }
  return found.sort();
}

/** The columns of which `ANALYZE` has copied a value with `text` into the planner's statistics. */
export async function sampledColumnsWith(db, text) {
  const rows = await db.query(
    `SELECT tablename || '.' || attname AS name FROM pg_stats t
     WHERE schemaname = 'public' AND ${ROW_HAS_TEXT}`,
    spellingsOf(text),
  );
  return rows.map(({ name }) => name).sort();
}
