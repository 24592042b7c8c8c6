import { Injectable, type OnModuleInit } from '@nestjs/common';
import { StartupError } from '../config/startup-error.js';
import { Database } from '../database/database.js';
import { SecretBox } from './secret-box.js';

/** Refuses to start with another key than the one that sealed this database's secrets. */
@Injectable()
export class KeyCheck implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly box: SecretBox,
  ) {}

  async onModuleInit(): Promise<void> {
    const ours = this.box.keyFor('key check').toString('hex');
    await this.db.query('INSERT INTO instance (key_check) VALUES ($1) ON CONFLICT DO NOTHING', [
      ours,
    ]);
    const matches = await this.db.query('SELECT FROM instance WHERE key_check = $1', [ours]);
    if (matches.length === 0) {
      throw new StartupError(
        'HOOKWRIGHT_SECRET_KEY is not the key that this database was set up with, so its secrets cannot be read.',
      );
    }
  }
}
