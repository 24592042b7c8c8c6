import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { IntegrationKind } from './connection.entity.js';

@Injectable()
export class ConnectionRepository {
  constructor(private readonly db: Database) {}

  async setLastDeliveryAt(kind: IntegrationKind, id: string, at: Date): Promise<void> {
    await this.db.query(`UPDATE ${kind}_connections SET last_delivery_at = $2 WHERE id = $1`, [
      id,
      at,
    ]);
  }

  async setLastError(tx: Transaction, kind: IntegrationKind, id: string, error: string | null) {
    await tx.query(
      `UPDATE ${kind}_connections SET last_error = $2
       WHERE id = $1 AND last_error IS DISTINCT FROM $2`,
      [id, error],
    );
  }

  /** Until the commit, no other transaction can give a Discord channel to a connection. */
  async lockDiscordChannels(tx: Transaction): Promise<void> {
    await tx.query(`SELECT pg_advisory_xact_lock(hashtext('discord channels'))`);
  }
}
