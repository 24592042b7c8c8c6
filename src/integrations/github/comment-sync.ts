import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { CommentsService } from '../../board/comments/comments.service.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Job } from '../inbox/job.js';
import { supersedes } from './item.js';
import { GithubComment } from './links/github-comment.entity.js';
import type { CommentNews, News } from './news.js';

/** Keeps the board's copy of a comment. Its item's lane runs one job at a time. */
@Injectable()
export class CommentSync {
  constructor(
    @InjectRepository(GithubComment) private readonly copies: Repository<GithubComment>,
    private readonly comments: CommentsService,
  ) {}

  async apply(job: Job<News>, taskId: string | null, news: CommentNews): Promise<void> {
    const { ctx, connectionId } = job;
    const { body, stamp } = news;
    const key = { connectionId, githubId: news.id };
    const known = await this.copies.findOneBy(key);
    if (!known && body === null) {
      // Its creation may still be on the way.
      await this.copies.insert({ ...key, commentId: null, stamp });
      return;
    }
    if (!taskId || known?.commentId === null) return;

    const alongside = async (tx: Transaction, { id }: { id: string }) => {
      const copy = { ...key, commentId: body === null ? null : id, stamp };
      await tx.repository(GithubComment).upsert(copy, ['connectionId', 'githubId']);
      await job.recordEffect(tx, taskId);
    };
    const at = known && { taskId, id: known.commentId };
    if (body === null) {
      if (at) await this.comments.remove(ctx, at, { alongside });
    } else if (!at) {
      await this.comments.create(ctx, taskId, { body, authorName: news.author }, { alongside });
    } else if (supersedes(stamp, known.stamp)) {
      await this.comments.update(ctx, at, { body }, { alongside });
    }
  }
}
