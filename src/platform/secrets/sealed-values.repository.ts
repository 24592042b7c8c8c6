import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { columns } from '../database/statement.js';

/** Names from PostgreSQL's catalogue, quoted where SQL needs it. */
export interface SealedColumn {
  table: string;
  column: string;
  idType: string;
}

export interface SealedValue {
  id: string;
  sealed: string;
}

export interface ResealedValue extends SealedValue {
  resealed: string;
}

/** Reads and replaces sealed values in any table. */
@Injectable()
export class SealedValuesRepository {
  constructor(private readonly db: Database) {}

  /** Those named `sealed` or `sealed_*`, and the one from before that convention. */
  columns(): Promise<SealedColumn[]> {
    return this.db.query<SealedColumn>(
      `SELECT t.oid::regclass::text AS table, quote_ident(c.attname) AS column,
         format_type(id.atttypid, NULL) AS "idType"
       FROM pg_class t
       JOIN pg_attribute c ON c.attrelid = t.oid
       JOIN pg_attribute id ON id.attrelid = t.oid AND id.attname = 'id'
       WHERE t.relkind = 'r'
         AND t.relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = 'instance'::regclass)
         AND (c.attname ~ '^sealed(_|$)' OR (t.relname, c.attname) = ('idempotency_keys', 'answer'))
       ORDER BY 1, 2`,
    );
  }

  page({ table, column, idType }: SealedColumn, afterId: string | undefined, limit: number) {
    return this.db.query<SealedValue>(
      `SELECT id, ${column} AS sealed FROM ${table}
       WHERE ${column} IS NOT NULL AND ($1::${idType} IS NULL OR id > $1)
       ORDER BY id LIMIT $2`,
      [afterId, limit],
    );
  }

  /**
   * Replaces the values that have not changed since they were read, and returns their ids. Given
   * several, it skips locked rows: to wait while it holds the others could deadlock a request.
   */
  async replace({ table, column, idType }: SealedColumn, values: ResealedValue[]) {
    const rows = await this.db.query<{ id: string }>(
      `WITH locked AS (
         SELECT id FROM ${table} WHERE id = ANY ($1::${idType}[])
         FOR NO KEY UPDATE ${values.length > 1 ? 'SKIP LOCKED' : ''}
       )
       UPDATE ${table} t SET ${column} = v.resealed
       FROM locked JOIN unnest($1::${idType}[], $2::text[], $3::text[]) AS v (id, sealed, resealed)
         USING (id)
       WHERE t.id = v.id AND t.${column} = v.sealed
       RETURNING t.id`,
      columns(
        values,
        ({ id }) => id,
        ({ sealed }) => sealed,
        ({ resealed }) => resealed,
      ),
    );
    return new Set(rows.map(({ id }) => id));
  }
}
