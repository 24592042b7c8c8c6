import type { NewEvent } from '../../events/event-log.js';

/** As much of the board's, governance's and our own event data as concerns bots. */
export interface EventFacts {
  task?: { id: string; status: string; assigneeId: string | null };
  comment?: { mentions: string[] };
  changes?: {
    assigneeId?: { old: string | null };
    status?: { old: string };
    mentions?: { old: string[] };
  };
  proposal?: { id: string };
  awaitedVoterIds?: string[];
  vote?: { voterId: string; choice: string; reason: string | null };
  member?: { id: string; entityType: string };
  botId?: string;
}

export type Happening = Pick<NewEvent, 'type' | 'data' | 'context'>;

export function factsOf({ data }: Happening): EventFacts {
  return data as EventFacts;
}

export function isClosedStatus(status: string | undefined): boolean {
  return status === 'done' || status === 'cancelled';
}
