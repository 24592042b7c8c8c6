import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AuthModule } from '../auth/auth.module.js';
import { EventsModule } from '../events/events.module.js';
import { FirstAdmin } from './first-admin.js';
import { MemberDirectory } from './member-directory.js';
import { Member } from './member.entity.js';
import { MembersController } from './members.controller.js';
import { MembersService } from './members.service.js';
import { Workspace } from './workspace.entity.js';
import { WorkspacesController } from './workspaces.controller.js';
import { WorkspacesService } from './workspaces.service.js';

@Module({
  imports: [TypeOrmModule.forFeature([Workspace, Member]), AuthModule, EventsModule],
  controllers: [WorkspacesController, MembersController],
  providers: [FirstAdmin, MemberDirectory, MembersService, WorkspacesService],
  exports: [MemberDirectory, WorkspacesService],
})
export class WorkspacesModule {}
