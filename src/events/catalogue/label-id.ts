import { v5 as uuidFromName } from 'uuid';

/** Tags are plain strings, and some formats want an id for each: this one never changes. */
export function labelId(workspaceId: string, tag: string): string {
  return uuidFromName(Buffer.from(tag), workspaceId);
}
