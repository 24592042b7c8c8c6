import { knownEventNames } from '../../events/catalogue/catalogue.js';
import { isFramingHeader } from '../../outbound/formats/custom-headers.js';
import {
  compileRequestExpression,
  ExpressionError,
} from '../../platform/expressions/expression.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { ProviderOptions } from './providers/provider.js';
import { type ProviderName, providerNamed } from './providers/providers.js';
import type { UpdateSourceDto } from './source.dto.js';

/** An outsider must not be able to create an event that passes for one of ours. */
const RESERVED_PREFIXES = new Set(knownEventNames.map(firstWord));

/** Throws a 400 for settings that this provider cannot work with. */
export function validateSource(name: ProviderName, dto: UpdateSourceDto): void {
  if (dto.prefix && RESERVED_PREFIXES.has(firstWord(dto.prefix))) {
    throw ApiError.invalid(`prefix ${dto.prefix} belongs to Hookwright's own event types`, {
      hint: "Choose a name of the sender's, such as billing.",
    });
  }
  if (dto.secret && !providerNamed(name).setup.secret) {
    throw ApiError.invalid(`secret has no use with the provider ${name}, which verifies nothing`, {
      hint: 'Use the provider hmac or token.',
    });
  }
  if (dto.overlapSeconds !== undefined && !dto.secret) {
    throw ApiError.invalid('overlapSeconds needs a new secret');
  }
  if (dto.options) validateOptions(name, dto.options);
}

function validateOptions(name: ProviderName, options: ProviderOptions): void {
  const known: readonly string[] = providerNamed(name).options ?? [];
  const unknown = Object.keys(options).find((option) => !known.includes(option));
  if (unknown) {
    const takes = known.join(', ') || 'none';
    throw ApiError.invalid(`options.${unknown} is not an option of ${name}, which takes ${takes}`);
  }
  if (options.header && isFramingHeader(options.header)) {
    throw ApiError.invalid(`options.header cannot be ${options.header}, which HTTP itself uses`);
  }
  for (const option of ['type', 'id'] as const) {
    try {
      if (options[option]) compileRequestExpression(options[option]);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      const field = `options.${option}`;
      throw new ApiError(400, 'invalid_expression', `${field} is not valid: ${error.message}`, {
        details: { field, position: error.position },
      });
    }
  }
}

function firstWord(name: string): string {
  return name.replace(/\..*/, '').toLowerCase();
}
