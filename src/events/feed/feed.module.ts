import { Module } from '@nestjs/common';
import { AuthModule } from '../../auth/auth.module.js';
import { EventsModule } from '../events.module.js';
import { EventStreams } from './event-streams.js';
import { FeedController } from './feed.controller.js';
import { FeedService } from './feed.service.js';
import { LogWatcher } from './log-watcher.js';

@Module({
  imports: [AuthModule, EventsModule],
  controllers: [FeedController],
  providers: [EventStreams, FeedService, LogWatcher],
  exports: [FeedService],
})
export class FeedModule {}
