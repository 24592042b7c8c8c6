import { Injectable } from '@nestjs/common';
import { contextOf } from '../../auth/request-context.js';
import type { TaskView } from '../../board/tasks/task.dto.js';
import { TasksService } from '../../board/tasks/tasks.service.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { EntryResult } from '../inbox/inbox-entry.js';
import { type IncomingRequest, Inbox } from '../inbox/inbox.js';
import type { CommandRequest } from './command.js';
import type { DiscordConnection } from './connections/discord-connection.entity.js';

export interface CommandResult extends EntryResult {
  task?: TaskView;
}

/** Stores a command from either endpoint, and waits for its result until the deadline. */
@Injectable()
export class DiscordCommands {
  constructor(
    private readonly inbox: Inbox,
    private readonly tasks: TasksService,
  ) {}

  /** `requested` may instead be the reason that the request contains no command. */
  async submit(
    incoming: IncomingRequest,
    connection: DiscordConnection,
    requested: CommandRequest | string,
    respondBy: number,
  ): Promise<CommandResult> {
    const read = () =>
      typeof requested === 'string'
        ? requested
        : { externalId: requested.origin.id, groupKey: requested.origin.id, payload: requested };
    const result = await this.inbox.accept(incoming, connection, { read, respondBy });
    const [taskId] = result.taskIds;
    if (!taskId) return result;
    try {
      const ctx = contextOf(incoming.request, connection.workspaceId);
      return { ...result, task: await this.tasks.get(ctx, taskId) };
    } catch (error) {
      if (error instanceof ApiError && error.statusCode === 404) return result;
      throw error;
    }
  }
}
