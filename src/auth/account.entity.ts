import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A person's login. One account can be a member of several workspaces. */
@Entity('accounts')
export class Account {
  @PrimaryColumn('uuid') id!: string;
  /** In lower case. */
  @Column('text') email!: string;
  @Column('text') passwordHash!: string;
  @Column('timestamptz') createdAt!: Date;
}
