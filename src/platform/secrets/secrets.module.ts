import { Global, Module } from '@nestjs/common';
import { KeyRotation } from './key-rotation.js';
import { KeyWatcher } from './key-watcher.js';
import { KeyRepository } from './key.repository.js';
import { Keyring } from './keyring.js';
import { SealedValuesRepository } from './sealed-values.repository.js';
import { SecretBox } from './secret-box.js';

@Global()
@Module({
  providers: [Keyring, KeyRepository, KeyRotation, KeyWatcher, SealedValuesRepository, SecretBox],
  exports: [Keyring, SecretBox],
})
export class SecretsModule {}
