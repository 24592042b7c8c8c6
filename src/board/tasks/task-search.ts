import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { ArrayContains, In, Not, Repository } from 'typeorm';
import type { RequestContext } from '../../auth/request-context.js';
import { storableText } from '../../platform/database/storable.js';
import { type Page, readPage } from '../../platform/http/page.js';
import { type TaskQuery, type TaskView, taskView } from './task.dto.js';
import { CLOSED_STATUSES, Task } from './task.entity.js';

const NAMED = 'task.identifier = upper(:text) OR task.title ILIKE :pattern';
/** Digits, and the letters of the scripts that put spaces between words: Latin, Greek, Cyrillic. */
const WORD_CHARACTER = '[0-9A-Za-z\u00C0-\u052F]';

/** Finds tasks, newest first. */
@Injectable()
export class TaskSearch {
  constructor(@InjectRepository(Task) private readonly tasks: Repository<Task>) {}

  list({ workspaceId }: RequestContext, query: TaskQuery): Promise<Page<TaskView>> {
    const { status, priority, assigneeId, projectId, sprintId, tag, source, q } = query;
    const rows = this.tasks.createQueryBuilder('task').where({
      workspaceId,
      ...(status && { status: In(status) }),
      ...(priority && { priority: In(priority) }),
      ...(assigneeId && { assigneeId }),
      ...(projectId && { projectId }),
      ...(sprintId && { sprintId }),
      ...(tag && { tags: ArrayContains([tag]) }),
      ...(source && { source }),
    });
    if (q) rows.andWhere(`(${NAMED} OR task.description ILIKE :pattern)`, searchFor(q));
    return readPage(rows, query, taskView);
  }

  /** The open tasks whose identifier is `hint` or whose title holds it as whole words. */
  async findOpen(
    { workspaceId }: RequestContext,
    hint: string,
    { projectId, limit = 10 }: { projectId?: string | null; limit?: number } = {},
  ): Promise<TaskView[]> {
    if (hint.trim() === '') return [];
    const rows = this.tasks
      .createQueryBuilder('task')
      .where({ workspaceId, status: Not(In(CLOSED_STATUSES)), ...(projectId && { projectId }) })
      .andWhere(`(${NAMED})`, searchFor(hint))
      .andWhere('(task.identifier = upper(:text) OR task.title ~* :words)', {
        words: asWords(hint),
      });
    return (await readPage(rows, { limit }, taskView)).data;
  }
}

/** A PostgreSQL regular expression for the text, that does not match inside a longer word. */
function asWords(typed: string): string {
  const { text } = searchFor(typed);
  const before = new RegExp(`^${WORD_CHARACTER}`).test(text) ? `(?<!${WORD_CHARACTER})` : '';
  const after = new RegExp(`${WORD_CHARACTER}$`).test(text) ? `(?!${WORD_CHARACTER})` : '';
  return before + text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') + after;
}

function searchFor(typed: string) {
  const text = storableText(typed).trim();
  return { text, pattern: `%${text.replace(/[\\%_]/g, '\\$&')}%` };
}
