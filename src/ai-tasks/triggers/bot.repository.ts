import { Injectable } from '@nestjs/common';
import { grantedScopes, type Role } from '../../auth/scopes.js';
import type { Transaction } from '../../platform/database/transaction.js';

/** A chain is forgotten when it has not grown for this long. */
const CHAIN_MEMORY = '15 minutes';

export interface Bot {
  id: string;
  name: string;
  agentType: string | null;
  role: Role;
  /** How many triggers of one bot by another led to this bot's latest trigger. */
  chain: number;
}

/** Whether a bot's role lets it report on an AI task. */
export function canWork({ role }: { role: Role }): boolean {
  return grantedScopes(role, null).includes('ai-tasks:write');
}

@Injectable()
export class BotRepository {
  /** Those of the members who are bots, and have not left. */
  async findAmong(tx: Transaction, memberIds: string[], now: Date): Promise<Map<string, Bot>> {
    const bots = await tx.query<Bot>(
      `SELECT m.id, m.name, m.agent_type AS "agentType", m.role, coalesce(c.length, 0) AS chain
       FROM members m
       LEFT JOIN bot_chains c
         ON c.bot_id = m.id AND c.triggered_at > $2::timestamptz - interval '${CHAIN_MEMORY}'
       WHERE m.id = ANY ($1) AND m.entity_type = 'bot' AND m.removed_at IS NULL`,
      [memberIds, now],
    );
    return new Map(bots.map((bot) => [bot.id, bot]));
  }

  async saveChains(tx: Transaction, lengths: Map<string, number>, now: Date): Promise<void> {
    if (lengths.size === 0) return;
    await tx.query(
      `INSERT INTO bot_chains (bot_id, length, triggered_at)
       SELECT id, length, $3 FROM unnest($1::uuid[], $2::integer[]) AS chain (id, length) ORDER BY id
       ON CONFLICT (bot_id) DO UPDATE SET length = excluded.length, triggered_at = $3`,
      [[...lengths.keys()], [...lengths.values()], now],
    );
  }
}
