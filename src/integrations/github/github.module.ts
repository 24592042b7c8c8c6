import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ConnectionsModule } from '../connections/connections.module.js';
import { GithubConnection } from './connections/github-connection.entity.js';
import { GithubConnectionsController } from './connections/github-connections.controller.js';
import { GithubConnectionsService } from './connections/github-connections.service.js';
import { GithubLink } from './links/github-link.entity.js';

@Module({
  imports: [TypeOrmModule.forFeature([GithubConnection, GithubLink]), ConnectionsModule],
  controllers: [GithubConnectionsController],
  providers: [GithubConnectionsService],
})
export class GithubModule {}
