import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The one row that describes this installation. */
@Entity('instance')
export class Instance {
  @PrimaryColumn('boolean') onlyRow!: boolean;
  /** Derived from the secret key that the database was set up with. */
  @Column('text') keyCheck!: string;
}
