import type { z } from 'zod';
import { ApiError } from '../platform/http/api-error.js';

/** Takes the fields that `shape` names from another service's payload, or throws a 400. */
export function readShape<Shape extends z.ZodType>(shape: Shape, payload: unknown) {
  const result = shape.safeParse(payload);
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, 5)
    .map(({ path, message }) => `${path.join('.') || 'The body'}: ${message}`);
  throw ApiError.invalid(problems.join('; '));
}
