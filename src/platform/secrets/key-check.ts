import { Injectable, type OnModuleInit } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { StartupError } from '../config/startup-error.js';
import { Instance } from './instance.entity.js';
import { SecretBox } from './secret-box.js';

/** Refuses to start with another key than the one that sealed this database's secrets. */
@Injectable()
export class KeyCheck implements OnModuleInit {
  constructor(
    @InjectRepository(Instance) private readonly instance: Repository<Instance>,
    private readonly box: SecretBox,
  ) {}

  async onModuleInit(): Promise<void> {
    const keyCheck = this.box.keyFor('key check').toString('hex');
    const row = { onlyRow: true, keyCheck };
    await this.instance.createQueryBuilder().insert().values(row).orIgnore().execute();
    if (!(await this.instance.existsBy(row))) {
      throw new StartupError(
        'HOOKWRIGHT_SECRET_KEY is not the key that this database was set up with, so its secrets cannot be read.',
      );
    }
  }
}
