import { Column, Entity } from 'typeorm';
import { WorkspaceRecord } from '../../platform/database/workspace-record.js';

@Entity('projects')
export class Project extends WorkspaceRecord {
  @Column('text') key!: string;
  @Column('text') name!: string;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('boolean') isDefault!: boolean;
  @Column('uuid', { nullable: true }) creatorId!: string | null;
}

/** As much of a project as an event's envelope shows. */
export type ProjectRef = Pick<Project, 'id' | 'name' | 'key'>;

export function projectRef({ id, name, key }: ProjectRef): ProjectRef {
  return { id, name, key };
}
