// Writes docs/reference/event-types.md from the built catalogue. --check fails if it is stale.
import { readFile, writeFile } from 'node:fs/promises';
import { format } from 'prettier';
import { builtInViews } from '../dist/events/event-types/event-type-views.js';

const PAGE = new URL('../docs/reference/event-types.md', import.meta.url);

const INTRODUCTION = `<!-- Made by scripts/generate-event-docs.js. Edit the catalogue or that script. -->

# Event types

\`GET /api/v1/event-types\` lists every type below with its JSON Schema and an example, and the
OpenAPI document has each one's data as the schema \`Event.<name>\`. A release may add fields. A
webhook can subscribe by an alias too: see [Formats](formats.md#event-names).

## Your own types

Any dotted name can be published without registering it. Register one to document it, or to have
its data checked:

\`\`\`sh
curl http://127.0.0.1:3000/api/v1/event-types \\
  -H "Authorization: Bearer $TOKEN" -H 'Content-Type: application/json' \\
  -d '{"name": "invoice.paid", "description": "An invoice was paid in full.",
       "schema": {"type": "object", "required": ["invoiceId"]}, "example": {"invoiceId": "in_42"}}'
\`\`\`

From then on, \`POST /events\` answers data that does not fit with 400 \`schema_mismatch\`, naming the
field. \`PATCH\` and \`DELETE /event-types/<name>\` change and remove the type. These calls need the
\`event-types:manage\` scope.

- A schema is JSON Schema 2020-12, or draft-07 if its \`$schema\` says so, of at most 64 KiB. A
  \`$ref\` must point inside it.
- A \`pattern\` runs on RE2, unless it has look-around or back-references. A request whose checks
  take more than a second is refused.
- The built-in schemas check nothing. To have a published type below checked, register it.
`;

const list = (names) => names.map((name) => `\`${name}\``).join(', ');

function section(group, types) {
  const by = types[0].origin === 'internal' ? 'Hookwright emits' : 'Your application publishes';
  const rows = types.map(({ name, aliases, description, schema }) =>
    [list([name]), description, list(Object.keys(schema.properties)), list(aliases)].join(' | '),
  );
  const title = group.replace('-', ' ').replace(/^ai\b|^./, (start) => start.toUpperCase());
  // The type with the most fields shows the most of the group.
  const [fullest] = types.toSorted((a, b) => exampleSize(b) - exampleSize(a));
  return `## ${title}

${by} these.

| Type | When | Data | Aliases |
|---|---|---|---|
${rows.map((row) => `| ${row} |`).join('\n')}

The data of \`${fullest.name}\`:

\`\`\`json
${JSON.stringify(fullest.example, null, 2)}
\`\`\`
`;
}

function exampleSize({ example }) {
  return JSON.stringify(example).length;
}

const types = builtInViews();
const sections = [...new Set(types.map((type) => type.group))].map((group) =>
  section(
    group,
    types.filter((type) => type.group === group),
  ),
);
const page = await format([INTRODUCTION, ...sections].join('\n'), { parser: 'markdown' });

if (!process.argv.includes('--check')) {
  await writeFile(PAGE, page);
} else if ((await readFile(PAGE, 'utf8')) !== page) {
  console.error(
    'docs/reference/event-types.md is stale: npm run build && node scripts/generate-event-docs.js',
  );
  process.exitCode = 1;
}
