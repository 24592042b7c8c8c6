import { Column, Entity, PrimaryColumn } from 'typeorm';

/** One login. Deleting it ends its access tokens and its refresh token. */
@Entity('sessions')
export class Session {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') memberId!: string;
  @Column('text') refreshHash!: string;
  @Column('timestamptz') expiresAt!: Date;
}
