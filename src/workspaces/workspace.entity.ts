import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A tenant. Nothing is shared between two of them but people's logins. */
@Entity('workspaces')
export class Workspace {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') name!: string;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') updatedAt!: Date;
}
