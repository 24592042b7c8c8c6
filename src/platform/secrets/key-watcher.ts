import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { type BeforeApplicationShutdown, Injectable, type OnModuleInit } from '@nestjs/common';
import { StartupError } from '../config/startup-error.js';
import { newId } from '../database/ids.js';
import { Log } from '../runtime/log.js';
import { ProcessRole } from '../runtime/process-role.js';
import { KeyRepository } from './key.repository.js';
import { Keyring } from './keyring.js';

const REPORT_MS = 1000;

/**
 * Refuses to start without the keys that the database needs, and then follows a rotation. It also
 * reports which keys this process has, so that no rotation starts while one lacks the new key.
 */
@Injectable()
export class KeyWatcher implements OnModuleInit, BeforeApplicationShutdown {
  private readonly id = newId();
  private readonly stop = new AbortController();
  private loop: Promise<void> | undefined;

  constructor(
    private readonly keys: Keyring,
    private readonly repository: KeyRepository,
    private readonly role: ProcessRole,
    private readonly log: Log,
  ) {}

  async onModuleInit(): Promise<void> {
    await this.repository.initialize(this.keys.wanted.id);
    this.keys.adopt(await this.repository.state());
    if (!this.role.serves && !this.role.works) return;

    await this.follow();
    this.loop = this.keepFollowing();
    if (this.keys.wanted !== this.keys.inUse.active) {
      this.log.warn('The previous secret key stays in use until you run `hookwright rotate-key`');
    }
  }

  async beforeApplicationShutdown(): Promise<void> {
    if (!this.loop) return;
    this.stop.abort();
    await this.loop;
    await this.repository.removeHolder(this.id).catch(() => undefined);
  }

  private async keepFollowing(): Promise<void> {
    const options = { signal: this.stop.signal, ref: false };
    let hasComplained = false;
    while (await sleep(REPORT_MS, true, options).catch(() => false)) {
      await this.follow().catch((error: unknown) => {
        // Requests and jobs report a database that is down.
        if (!(error instanceof StartupError) || hasComplained) return;
        hasComplained = true;
        this.log.error(`Restart this process. ${error.message}`);
      });
    }
  }

  private async follow(): Promise<void> {
    while ((await this.report()) !== this.keys.inUse.version) {
      this.keys.adopt(await this.repository.state());
    }
  }

  private report(): Promise<number> {
    return this.repository.report({
      id: this.id,
      name: `process ${process.pid} on ${hostname()}`,
      keyIds: this.keys.held.map(({ id }) => id),
      version: this.keys.inUse.version,
    });
  }
}
