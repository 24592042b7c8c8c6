import { Injectable } from '@nestjs/common';
import type { ChangeOptions } from '../../board/change-options.js';
import { TaskCreator } from '../../board/tasks/task-creator.js';
import type { TaskView } from '../../board/tasks/task.dto.js';
import { TasksService } from '../../board/tasks/tasks.service.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Job } from '../inbox/job.js';
import type { GithubConnection } from './connections/github-connection.entity.js';
import { CheckSuiteRepository } from './links/check-suite.repository.js';
import type { GithubLink } from './links/github-link.entity.js';
import { LinkRepository } from './links/link.repository.js';
import { contentPatch, type Mirror, mirrorOf, sameContent } from './mirror.js';
import type { News } from './news.js';

/** Past these, the inbox tries again later. */
const MAX_LOST_RACES = 5;

type Step = (link: GithubLink, wanted: Mirror) => Promise<unknown> | undefined;

/** Brings a task up to date with its link. Each step does nothing when it has nothing to do. */
@Injectable()
export class TaskSync {
  constructor(
    private readonly links: LinkRepository,
    private readonly suites: CheckSuiteRepository,
    private readonly creator: TaskCreator,
    private readonly tasks: TasksService,
  ) {}

  create(job: Job<News>, linkId: string, { projectId, requiredLabel }: GithubConnection) {
    const isRequired = (tag: string) => tag.toLowerCase() === requiredLabel?.trim().toLowerCase();
    return this.run(linkId, (link, wanted) => {
      if (link.mirrored || (requiredLabel && !wanted.tags.some(isRequired))) return;
      const { origin, ...fields } = wanted;
      return this.creator.create(
        job.ctx,
        {
          ...fields,
          projectId: projectId ?? undefined,
          metadata: { github: origin },
          source: 'github',
        },
        this.noting(job, link, wanted),
      );
    });
  }

  updateContent(job: Job<News>, linkId: string) {
    return this.run(linkId, (link, wanted) => {
      const { taskId, mirrored } = link;
      if (!taskId || !mirrored || sameContent(mirrored, wanted)) return;
      const patch = (task: TaskView) => contentPatch(task, mirrored, wanted);
      const options = this.noting(job, link, { ...wanted, status: mirrored.status });
      return this.tasks.change(job.ctx, taskId, patch, options);
    });
  }

  updateStatus(job: Job<News>, linkId: string) {
    return this.run(linkId, (link, { status }) => {
      const { taskId, mirrored } = link;
      if (!taskId || !mirrored || mirrored.status === status) return;
      const options = this.noting(job, link, { ...mirrored, status });
      return this.tasks.change(job.ctx, taskId, { status }, options);
    });
  }

  /** A check suite or a person may change things while pre-hooks are asked. Then it plans anew. */
  private async run(linkId: string, step: Step): Promise<void> {
    for (let lost = 0; ; lost++) {
      const link = await this.links.get(linkId);
      try {
        await step(link, mirrorOf(link.item, await this.suites.fail(link)));
        return;
      } catch (error) {
        const isLostRace = error instanceof ApiError && error.code === 'state_changed';
        if (!isLostRace || lost === MAX_LOST_RACES) throw error;
      }
    }
  }

  private noting(job: Job<News>, link: GithubLink, mirrored: Mirror): ChangeOptions<TaskView> {
    return {
      alongside: async (tx, task) => {
        await job.recordEffect(tx, task.id);
        await this.links.noteMirrored(tx, link, task.id, mirrored);
      },
    };
  }
}
