import { Param, type PipeTransform } from '@nestjs/common';
import { ApiError } from './api-error.js';
import { isUuid } from './field-kinds.js';

/** A path parameter that is a UUID. */
export function IdParam(name = 'id'): ParameterDecorator {
  const pipe: PipeTransform = {
    transform(value: unknown) {
      if (isUuid(value)) return value.toLowerCase();
      throw ApiError.invalid(`The ${name} in the path must be a UUID`);
    },
  };
  return Param(name, pipe);
}
