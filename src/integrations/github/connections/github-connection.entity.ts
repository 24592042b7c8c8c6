import { Column, Entity } from 'typeorm';
import { Connection } from '../../connections/connection.entity.js';

@Entity('github_connections')
export class GithubConnection extends Connection {
  @Column('bigint', { nullable: true }) installationId!: number | null;
  @Column('text', { array: true }) repositories!: string[];
  @Column('text', { nullable: true }) requiredLabel!: string | null;
}
