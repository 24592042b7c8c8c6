import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { ApiError } from '../../platform/http/api-error.js';
import { InboxWorker } from '../inbox/inbox-worker.js';
import type { Job } from '../inbox/job.js';
import { CommentSync } from './comment-sync.js';
import { GithubConnection } from './connections/github-connection.entity.js';
import { CheckSuiteRepository } from './links/check-suite.repository.js';
import { LinkRepository } from './links/link.repository.js';
import type { ItemNews, News } from './news.js';
import { TaskSync } from './task-sync.js';

/** Applies a delivery: first to what is known of GitHub, and then to the board. */
@Injectable()
export class NewsHandler {
  constructor(
    private readonly links: LinkRepository,
    private readonly suites: CheckSuiteRepository,
    private readonly tasks: TaskSync,
    private readonly comments: CommentSync,
    private readonly db: Database,
    worker: InboxWorker,
  ) {
    worker.handle<News>('github', (job) => this.apply(job));
  }

  private async apply(job: Job<News>): Promise<string | undefined> {
    const news = job.payload;
    const absorbed = await this.absorb(job);
    if (!absorbed) return 'The connection was deleted';

    const { connection, linkIds } = absorbed;
    if (news.about === 'item') return this.followItem(job, news, linkIds[0] as string, connection);
    if (linkIds.length === 0) return 'The commit is not the head of a known pull request';
    await pastBlocks(linkIds.map((id) => () => this.tasks.updateStatus(job, id)));
  }

  /** The connection's lock makes sure that, of a suite and its pull request, one sees the other. */
  private absorb({ connectionId, payload: news }: Job<News>) {
    return this.db.transaction(async (tx) => {
      const connection = await tx
        .repository(GithubConnection)
        .findOne({ where: { id: connectionId }, lock: { mode: 'for_no_key_update' } });
      if (!connection) return undefined;
      const linkIds =
        news.about === 'item'
          ? [await this.links.absorb(tx, connection, news)]
          : await this.suites.absorb(tx, connectionId, news);
      return { connection, linkIds };
    });
  }

  private async followItem(
    job: Job<News>,
    news: ItemNews,
    id: string,
    connection: GithubConnection,
  ) {
    await this.tasks.create(job, id, connection);
    const { taskId, mirrored } = await this.links.get(id);
    if (news.comment) await this.comments.apply(job, taskId, news.comment);
    if (!mirrored) return `It does not have the label ${connection.requiredLabel}`;
    if (!taskId) return 'Its task was deleted, or has followed it to another repository';
    await pastBlocks([
      () => this.tasks.updateContent(job, id),
      () => this.tasks.updateStatus(job, id),
    ]);
  }
}

/** Runs every step and then throws the first block, so that a refused close holds up no edit. */
async function pastBlocks(steps: (() => Promise<void>)[]): Promise<void> {
  let block: ApiError | undefined;
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof ApiError && error.code === 'blocked_by_hook')) throw error;
      block ??= error;
    }
  }
  if (block) throw block;
}
