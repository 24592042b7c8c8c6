import { labelId } from '../../events/catalogue/label-id.js';
import { isJsonObject, type Json, type JsonObject } from '../../platform/json/json.js';

/** What lies under these keys is users' own JSON, whose keys are not ours to respell. */
const USERS_OWN = new Set(['metadata', 'payload', 'result']);

interface Field {
  name: string;
  convert?: (value: Json, workspaceId: string) => Json;
}

/** The fields of a task that an issue has under another name, or with other values. */
const ISSUE_FIELDS = new Map<string, Field>([
  ['identifier', { name: 'key' }],
  ['status', { name: 'state' }],
  ['priority', { name: 'priority', convert: (value) => (value === 'normal' ? 'medium' : value) }],
  ['assigneeId', { name: 'assignee_ids', convert: (id) => (id === null ? [] : [id]) }],
  ['tags', { name: 'label_ids', convert: labelIds }],
]);

/**
 * The data of one of our own events in OpenPR's words: a task is an issue, and keys are in
 * snake_case. It goes field by field, as a pre-hook's task may not have all of them yet.
 */
export function openprData(data: Json, workspaceId: string): Json {
  if (!isJsonObject(data) || !isJsonObject(data.task)) return snakeCased(data);

  const { task, comment, changes, ...rest } = data;
  const reshaped: JsonObject = { issue: issueFields(task, workspaceId, (value, to) => to(value)) };
  if (isJsonObject(comment)) {
    const { taskId = null, ...fields } = comment;
    reshaped.comment = { ...fields, issueId: taskId };
  }
  if (isJsonObject(changes)) reshaped.changes = issueFields(changes, workspaceId, bothSides);
  return snakeCased({ ...reshaped, ...rest });
}

type Apply = (value: Json, convert: (value: Json) => Json) => Json;

const bothSides: Apply = (change, convert) =>
  isJsonObject(change)
    ? { old: convert(change.old ?? null), new: convert(change.new ?? null) }
    : convert(change);

function issueFields(fields: JsonObject, workspaceId: string, apply: Apply): JsonObject {
  return Object.fromEntries(
    Object.entries(fields).map(([key, value]) => {
      const { name, convert } = ISSUE_FIELDS.get(key) ?? { name: key };
      return [name, convert ? apply(value, (side) => convert(side, workspaceId)) : value];
    }),
  );
}

function labelIds(tags: Json, workspaceId: string): Json {
  if (!Array.isArray(tags)) return [];
  return tags.filter((tag) => typeof tag === 'string').map((tag) => labelId(workspaceId, tag));
}

function snakeCased(value: Json): Json {
  if (Array.isArray(value)) return value.map(snakeCased);
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [
      key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
      USERS_OWN.has(key) ? child : snakeCased(child),
    ]),
  );
}
