import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventsModule } from '../events/events.module.js';
import { WorkspacesModule } from '../workspaces/workspaces.module.js';
import { AiTaskLedger } from './ai-task-ledger.js';
import { AiTaskSweeper } from './ai-task-sweeper.js';
import { AiTask } from './ai-task.entity.js';
import { AiTasksController } from './ai-tasks.controller.js';
import { AiTasksService } from './ai-tasks.service.js';
import { BotTriggers } from './triggers/bot-triggers.js';
import { BotRepository } from './triggers/bot.repository.js';

@Module({
  imports: [TypeOrmModule.forFeature([AiTask]), EventsModule, WorkspacesModule],
  controllers: [AiTasksController],
  providers: [AiTaskLedger, AiTasksService, AiTaskSweeper, BotRepository, BotTriggers],
})
export class AiTasksModule {}
