import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type FindOptionsWhere, IsNull, Repository } from 'typeorm';
import type { Transaction } from '../platform/database/transaction.js';
import { ApiError } from '../platform/http/api-error.js';
import { Member } from './member.entity.js';

/** How other modules look up a workspace's present members. Inside a transaction, pass it. */
@Injectable()
export class MemberDirectory {
  constructor(@InjectRepository(Member) private readonly members: Repository<Member>) {}

  /** The oldest first. */
  find(workspaceId: string, where: FindOptionsWhere<Member> = {}, tx?: Transaction) {
    return (tx?.repository(Member) ?? this.members).find({
      where: { ...where, workspaceId, removedAt: IsNull() },
      order: { id: 'ASC' },
    });
  }

  /** The member that a request's `field` names, or a 400 that says it names none. */
  async referenced(workspaceId: string, field: string, id: string, tx?: Transaction) {
    const [member] = await this.find(workspaceId, { id }, tx);
    if (!member) throw ApiError.invalid(`${field} ${id} is not a member of this workspace`);
    return member;
  }
}
