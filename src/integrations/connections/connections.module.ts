import { ConnectionRepository } from './connection.repository.js';
import { Module } from '@nestjs/common';
import { BoardModule } from '../../board/board.module.js';
import { ConnectionSecrets } from './connection-secrets.js';
import { ConnectionStore } from './connection-store.js';

@Module({
  imports: [BoardModule],
  providers: [ConnectionRepository, ConnectionSecrets, ConnectionStore],
  exports: [ConnectionRepository, ConnectionSecrets, ConnectionStore],
})
export class ConnectionsModule {}
