import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { WorkspacesModule } from '../../workspaces/workspaces.module.js';
import { ConnectionsModule } from '../connections/connections.module.js';
import { DiscordConnection } from './connections/discord-connection.entity.js';
import { DiscordConnectionsController } from './connections/discord-connections.controller.js';
import { DiscordConnectionsService } from './connections/discord-connections.service.js';

@Module({
  imports: [TypeOrmModule.forFeature([DiscordConnection]), ConnectionsModule, WorkspacesModule],
  controllers: [DiscordConnectionsController],
  providers: [DiscordConnectionsService],
})
export class DiscordModule {}
