import { Injectable } from '@nestjs/common';
import { contextOf } from '../../auth/request-context.js';
import type { TaskView } from '../../board/tasks/task.dto.js';
import { TasksService } from '../../board/tasks/tasks.service.js';
import { ApiError } from '../../platform/http/api-error.js';
import { type Arrival, Inbox } from '../inbox/inbox.js';
import type { Result } from '../inbox/job.js';
import type { Order } from './command.js';
import type { DiscordConnection } from './connections/discord-connection.entity.js';

export interface OrderResult extends Result {
  task?: TaskView;
}

/** Takes an order from either endpoint, and says what came of it in the time that there is. */
@Injectable()
export class OrderDesk {
  constructor(
    private readonly inbox: Inbox,
    private readonly tasks: TasksService,
  ) {}

  /** In place of an order, `order` may be the reason that the request holds none. */
  async place(
    arrival: Arrival,
    connection: DiscordConnection,
    order: Order | string,
    answerBy: number,
  ): Promise<OrderResult> {
    const read = () =>
      typeof order === 'string'
        ? order
        : { externalId: order.origin.id, lane: order.origin.id, payload: order };
    const result = await this.inbox.accept(arrival, connection, { read, answerBy });
    const [taskId] = result.taskIds;
    if (!taskId) return result;
    try {
      const ctx = contextOf(arrival.request, connection.workspaceId);
      return { ...result, task: await this.tasks.get(ctx, taskId) };
    } catch (error) {
      if (error instanceof ApiError && error.statusCode === 404) return result;
      throw error;
    }
  }
}
