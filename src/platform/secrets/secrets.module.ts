import { Global, Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Instance } from './instance.entity.js';
import { KeyCheck } from './key-check.js';
import { SecretBox } from './secret-box.js';

@Global()
@Module({
  imports: [TypeOrmModule.forFeature([Instance])],
  providers: [SecretBox, KeyCheck],
  exports: [SecretBox],
})
export class SecretsModule {}
