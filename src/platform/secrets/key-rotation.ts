import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { StartupError } from '../config/startup-error.js';
import { Database } from '../database/database.js';
import { type KeyHolder, KeyRepository } from './key.repository.js';
import { Keyring } from './keyring.js';
import {
  type ResealedValue,
  type SealedColumn,
  SealedValuesRepository,
} from './sealed-values.repository.js';

const BATCH_ROWS = 500;
const POLL_MS = 100;
const MAX_PASSES = 10;

export interface ResealReport {
  resealed: number;
  /** The values that no given key opens, each as its table, column and id. */
  unreadable: Set<string>;
}

/** Moves a database to a new secret key while it is in use. Each step is safe to repeat. */
@Injectable()
export class KeyRotation {
  constructor(
    private readonly keys: Keyring,
    private readonly repository: KeyRepository,
    private readonly values: SealedValuesRepository,
    private readonly db: Database,
  ) {}

  get hasNewKey(): boolean {
    return this.keys.wanted !== this.keys.inUse.active;
  }

  /** Returns once every running process seals and signs with HOOKWRIGHT_SECRET_KEY. */
  async activate({ revokeTokens }: { revokeTokens: boolean }): Promise<void> {
    const { wanted, inUse } = this.keys;
    const { retired } = await this.repository.state();
    if (retired.some(({ id }) => id === wanted.id)) {
      throw new StartupError(
        'HOOKWRIGHT_SECRET_KEY is a key that this database has already retired. ' +
          'Create a new one with `openssl rand -hex 32`.',
      );
    }
    requireKey(await this.repository.holders(), wanted.id);

    const { id, subkeys } = inUse.active;
    const sealedSubkeys = wanted.seal(JSON.stringify(subkeys));
    await this.db.transaction(async (tx) => {
      if (this.hasNewKey) await this.repository.replace(tx, { id, sealedSubkeys }, wanted.id);
      if (revokeTokens) await this.repository.revokeRetiredTokenKeys(tx);
    });
    this.keys.adopt(await this.repository.state());
    await this.untilAllFollow();
  }

  /** Seals every stored value with the active key, after which no other key is needed. */
  async reseal(): Promise<ResealReport> {
    const report = { resealed: 0, unreadable: new Set<string>() };
    const columns = await this.values.columns();
    for (let pass = 1; pass <= MAX_PASSES; pass++) {
      let found = 0;
      for (const column of columns) found += await this.resealColumn(column, report);
      // A request that was under way can store an old value behind the first pass.
      if (found > 0 || pass === 1) continue;
      await this.repository.finishRotation(this.keys.inUse.active.id);
      return report;
    }
    throw new StartupError(
      'Secrets are still being stored with the old key. Stop any process of an earlier release, ' +
        'and run this again.',
    );
  }

  private async untilAllFollow(): Promise<void> {
    const { active, version } = this.keys.inUse;
    for (;;) {
      const holders = await this.repository.holders();
      requireKey(holders, active.id);
      if (holders.every((holder) => holder.version >= version)) return;
      await sleep(POLL_MS);
    }
  }

  /** Returns how many values it found under an old key. */
  private async resealColumn(column: SealedColumn, report: ResealReport): Promise<number> {
    const { active } = this.keys.inUse;
    let found = 0;
    let page = await this.values.page(column, undefined, BATCH_ROWS);
    while (page.length > 0) {
      const stale: ResealedValue[] = [];
      for (const { id, sealed } of page) {
        if (active.open(sealed) !== undefined) continue;
        const text = this.keys.tryToOpen(sealed);
        if (text === undefined) report.unreadable.add(`${column.table}.${column.column} of ${id}`);
        else stale.push({ id, sealed, resealed: active.seal(text) });
      }
      found += stale.length;
      if (stale.length > 0) report.resealed += await this.replace(column, stale);
      page = await this.values.page(column, page.at(-1)?.id, BATCH_ROWS);
    }
    return found;
  }

  private async replace(column: SealedColumn, values: ResealedValue[]): Promise<number> {
    const replaced = await this.values.replace(column, values);
    let count = replaced.size;
    for (const skipped of values.filter(({ id }) => !replaced.has(id))) {
      count += (await this.values.replace(column, [skipped])).size;
    }
    return count;
  }
}

function requireKey(holders: KeyHolder[], keyId: string): void {
  const lacking = holders.filter(({ keyIds }) => !keyIds.includes(keyId));
  if (lacking.length === 0) return;
  throw new StartupError(
    `The new key is missing from ${lacking.map(({ name }) => name).join(', ')}. Restart each with ` +
      'the new HOOKWRIGHT_SECRET_KEY and the old one in HOOKWRIGHT_PREVIOUS_SECRET_KEYS, ' +
      'then run this again.',
  );
}
