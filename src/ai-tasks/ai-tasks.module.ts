import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { EventsModule } from '../events/events.module.js';
import { WorkspacesModule } from '../workspaces/workspaces.module.js';
import { AiTaskSweeper } from './ai-task-sweeper.js';
import { AiTaskWriter } from './ai-task-writer.js';
import { AiTask } from './ai-task.entity.js';
import { AiTasksController } from './ai-tasks.controller.js';
import { AiTasksService } from './ai-tasks.service.js';
import { BotTriggersService } from './triggers/bot-triggers.service.js';
import { BotRepository } from './triggers/bot.repository.js';

@Module({
  imports: [TypeOrmModule.forFeature([AiTask]), EventsModule, WorkspacesModule],
  controllers: [AiTasksController],
  providers: [AiTaskWriter, AiTasksService, AiTaskSweeper, BotRepository, BotTriggersService],
})
export class AiTasksModule {}
