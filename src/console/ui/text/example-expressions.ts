import { isJsonObject } from '../../../platform/json/json.js';

interface Field {
  name: string;
  path: string;
  value: string | number;
}

const MAX_DEPTH = 3;
const PLAIN_NAME = /^(?!(?:in|null|true|false)$)[a-z_]\w*$/i;
const PLAIN_TEXT = /^[\w .:/@-]{1,40}$/;
const WORTH_FILTERING = /^(priority|status|state|severity|action|currency|plan)$/;
const WORTH_SENDING = /^(title|name|message|text|summary)$/;

/** A filter and a transform that run on every one of `events`, and match the sample. */
export function exampleExpressions(
  events: string[],
  sample?: { eventType: string; data: unknown },
) {
  const name = sample?.eventType ?? events[0] ?? '*';
  const ofType = name.endsWith('*')
    ? `type.startsWith("${name.slice(0, -1) || 'task.'}")`
    : `type == "${name}"`;
  const whole = '{"event": type, "payload": data}';

  const fields = fieldsOf(sample?.data, 'data');
  const best = (wanted: RegExp) => fields.find(({ name }) => wanted.test(name)) ?? fields[0];
  const [filtered, sent] = [best(WORTH_FILTERING), best(WORTH_SENDING)];
  if (!filtered || !sent) return { filter: ofType, transform: whole };

  const condition = `${filtered.path} == ${JSON.stringify(filtered.value)}`;
  const body = `{"event": type, "${sent.name}": ${sent.path}}`;
  // Events of another type may lack these fields, and reading a missing field is an error.
  return events.length === 1 && events[0] === name
    ? { filter: condition, transform: body }
    : { filter: `${ofType} && ${condition}`, transform: `${ofType} ? ${body} : data` };
}

function fieldsOf(data: unknown, parent: string, depth = 1): Field[] {
  if (!isJsonObject(data) || depth > MAX_DEPTH) return [];
  return Object.entries(data).flatMap(([name, value]) => {
    if (!PLAIN_NAME.test(name)) return [];
    const path = `${parent}.${name}`;
    const isPlain =
      typeof value === 'string' ? PLAIN_TEXT.test(value) : Number.isSafeInteger(value);
    return isPlain ? [{ name, path, value } as Field] : fieldsOf(value, path, depth + 1);
  });
}
