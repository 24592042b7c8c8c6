import { Ajv, type ErrorObject, type Options, type SchemaObject, type ValidateFunction } from 'ajv';
import formats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { RE2JS } from 're2js';
import { DeadlineError, withDeadline } from './deadline.js';

/** The longest that one request's schemas may hold up the process. */
export const DEADLINE_MS = 1000;
export const MAX_SCHEMA_BYTES = 64 * 1024;

/** Without these keywords, the work is at most the schema's size times the data's. */
const UNBOUNDED_KEYWORDS = /"(\$\w*[rR]ef|pattern|patternProperties|format|uniqueItems)"/;
/** Work this small takes milliseconds, and is not worth the thread that a deadline starts. */
const SMALL_COST = 10_000_000;

const OPTIONS: Options = {
  // JSON Schema says to ignore keywords and formats that are not known.
  strict: false,
  logger: false,
  ownProperties: true,
  multipleOfPrecision: 8,
  inlineRefs: false,
  code: { regExp: Object.assign(compilePattern, { code: 'compilePattern' }), optimize: false },
};

/** Compiling a meta-schema is slow, so one instance of each draft checks every schema. */
const DRAFT_2020 = { Compiler: Ajv2020, checker: new Ajv2020({ logger: false }) };
const DRAFTS = new Map([
  ['json-schema.org/draft/2020-12/schema', DRAFT_2020],
  ['json-schema.org/draft-07/schema', { Compiler: Ajv, checker: new Ajv({ logger: false }) }],
]);

/** Says what is wrong with a schema, completing the sentence "schema …". */
export class SchemaError extends Error {}

export interface Mismatch {
  /** Such as `.lines[2].amount`, or empty for the data as a whole. */
  path: string;
  /** Completes the sentence "<path> …". */
  problem: string;
}

export interface SchemaCheck {
  schema: DataSchema;
  dataJson: string;
}

/** A JSON Schema that a workspace gave us, and that may therefore do any amount of work. */
export class DataSchema {
  private validate: ValidateFunction | undefined;
  private readonly unbounded: boolean;

  /** For a schema that `compile` has accepted before. */
  constructor(readonly json: string) {
    this.unbounded = UNBOUNDED_KEYWORDS.test(json);
  }

  /** Throws SchemaError unless the schema is valid and can be used. */
  static compile(json: string): DataSchema {
    if (Buffer.byteLength(json) > MAX_SCHEMA_BYTES) {
      throw new SchemaError(`is over the limit of ${MAX_SCHEMA_BYTES} bytes`);
    }
    const { definition, checker } = readSchema(json);
    if (definition.$async) throw new SchemaError('must not be $async');
    // The shared checker is made ready outside the deadline, which could leave it half built.
    void checker.validateSchema({});

    const schema = new DataSchema(json);
    try {
      withDeadline(DEADLINE_MS, () => {
        if (!checker.validateSchema(definition)) {
          throw new Error(checker.errorsText(checker.errors?.slice(0, 1), { dataVar: '#' }));
        }
        schema.validator()({});
      });
    } catch (error) {
      const { name, message } = error as Error;
      throw new SchemaError(
        name === 'RangeError' ? 'refers to itself without end' : `cannot be used: ${message}`,
      );
    }
    return schema;
  }

  /** The first check whose data does not fit. They share one deadline. */
  static firstMismatch<Check extends SchemaCheck>(
    checks: readonly Check[],
  ): (Mismatch & { check: Check }) | undefined {
    let [current] = checks;
    const search = () => {
      for (const check of checks) {
        current = check;
        const mismatch = check.schema.mismatch(check.dataJson);
        if (mismatch) return { ...mismatch, check };
      }
      return undefined;
    };
    const cost = checks.reduce((sum, { schema, dataJson }) => sum + schema.cost(dataJson), 0);
    try {
      return cost <= SMALL_COST ? search() : withDeadline(DEADLINE_MS, search);
    } catch (error) {
      const tooDeep = (error as Error).name === 'RangeError';
      if (!current || !(tooDeep || error instanceof DeadlineError)) throw error;
      current.schema.validate = undefined;
      const cause = tooDeep ? 'refers to itself without end' : `took more than ${DEADLINE_MS} ms`;
      return { check: current, path: '', problem: `cannot be checked: its schema ${cause}` };
    }
  }

  private cost(dataJson: string): number {
    return this.unbounded || !this.validate ? Infinity : this.json.length * dataJson.length;
  }

  private mismatch(dataJson: string): Mismatch | undefined {
    const validate = this.validator();
    if (validate(JSON.parse(dataJson))) return undefined;
    // Where there are several, the last is the `anyOf` or the like that the others explain.
    return describe(validate.errors?.at(-1) as ErrorObject);
  }

  private validator(): ValidateFunction {
    if (this.validate) return this.validate;
    const { definition, Compiler } = readSchema(this.json);
    // An instance of its own, so that no `$id` is visible to another workspace's schema.
    const compiler = new Compiler({ ...OPTIONS, validateSchema: false });
    formats.default(compiler, { keywords: false });
    return (this.validate = compiler.compile(definition));
  }
}

function readSchema(json: string) {
  const { $schema, ...definition } = JSON.parse(json) as SchemaObject;
  const address = typeof $schema === 'string' ? $schema.replace(/^https?:\/\/|#$/g, '') : '';
  const draft = $schema === undefined ? DRAFT_2020 : DRAFTS.get(address);
  if (!draft) throw new SchemaError('must be of draft 2020-12 or draft-07, going by its $schema');
  return { definition: definition as SchemaObject, ...draft };
}

/** RE2 matches in linear time. It lacks look-around and back-references, which the deadline bounds. */
function compilePattern(pattern: string, flags: string): { test(text: string): boolean } {
  const native = new RegExp(pattern, flags);
  try {
    return RE2JS.compile(RE2JS.translateRegExp(pattern));
  } catch {
    return native;
  }
}

function describe({ instancePath, message = 'is not valid', params }: ErrorObject): Mismatch {
  const { missingProperty, additionalProperty, unevaluatedProperty, allowedValues } =
    params as Partial<Record<string, string>>;
  const path = instancePath
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
    .map((step) => (/^\d+$/.test(step) ? `[${step}]` : `.${step}`))
    .join('');
  const unwanted = additionalProperty ?? unevaluatedProperty;

  if (missingProperty) return { path: `${path}.${missingProperty}`, problem: 'is required' };
  if (unwanted) return { path: `${path}.${unwanted}`, problem: 'is not allowed' };
  if (allowedValues) return { path, problem: `must be one of ${JSON.stringify(allowedValues)}` };
  return { path, problem: message };
}
