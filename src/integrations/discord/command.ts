import type { TaskPriority } from '../../events/catalogue/board-shapes.js';

export type Command =
  | { action: 'create'; title: string; description: string | null; priority: TaskPriority }
  /** Each hint is tried in turn, until one fits an open task. */
  | { action: 'complete'; hints: string[] };

/** A command, and who gave it where. It is stored as JSON until it has been carried out. */
export interface CommandRequest {
  command: Command;
  origin: { id: string; channelId: string; authorId: string; authorName: string | null };
  isBot: boolean;
}
