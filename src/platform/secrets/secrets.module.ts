import { Global, Module } from '@nestjs/common';
import { KeyCheck } from './key-check.js';
import { SecretBox } from './secret-box.js';

@Global()
@Module({ providers: [SecretBox, KeyCheck], exports: [SecretBox] })
export class SecretsModule {}
