import { Module } from '@nestjs/common';
import { BoardModule } from '../../board/board.module.js';
import { ConnectionSecrets } from './connection-secrets.js';
import { ConnectionStore } from './connection-store.js';

@Module({
  imports: [BoardModule],
  providers: [ConnectionSecrets, ConnectionStore],
  exports: [ConnectionSecrets, ConnectionStore],
})
export class ConnectionsModule {}
