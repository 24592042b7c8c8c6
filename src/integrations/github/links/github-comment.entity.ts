import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { ChangeTime } from '../item.js';

/** A comment on GitHub, and its copy on the board. */
@Entity('github_comments')
export class GithubComment {
  @PrimaryColumn('uuid') connectionId!: string;
  @PrimaryColumn('text') githubId!: string;
  /** Null once it is deleted on either side, which is for good. */
  @Column('uuid', { nullable: true }) commentId!: string | null;
  @Column('jsonb') stamp!: ChangeTime;
}
