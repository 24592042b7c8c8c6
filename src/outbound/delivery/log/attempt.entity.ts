import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('delivery_attempts')
export class AttemptRecord {
  @PrimaryColumn('uuid') deliveryId!: string;
  @PrimaryColumn('integer') number!: number;
  @Column('timestamptz') attemptedAt!: Date;
  @Column('integer') durationMs!: number;
  @Column('text') url!: string;
  @Column('simple-json') requestHeaders!: Record<string, string>;
  /** Null if nothing was sent, or if the attempt is from storage format 1. */
  @Column('integer', { nullable: true }) requestBytes!: number | null;
  /** A body is in one of these three: see `StoredBody`. */
  @Column('text', { nullable: true }) requestBody!: string | null;
  @Column('text', { nullable: true }) bodyTemplate!: string | null;
  @Column('text', { nullable: true }) bodyDigest!: string | null;
  @Column('integer', { nullable: true }) responseStatus!: number | null;
  @Column('simple-json', { nullable: true }) responseHeaders!: Record<string, string> | null;
  @Column('text', { nullable: true }) responseBody!: string | null;
  @Column('text', { nullable: true }) error!: string | null;
}
