import { Column, Entity } from 'typeorm';
import { Connection } from '../../connections/connection.entity.js';

@Entity('discord_connections')
export class DiscordConnection extends Connection {
  @Column('text', { array: true }) channelIds!: string[];
  /** Members' ids, by Discord user id. */
  @Column('jsonb') agentMap!: Record<string, string>;
  @Column('boolean') requireSignature!: boolean;
  @Column('text', { nullable: true }) publicKey!: string | null;
}
