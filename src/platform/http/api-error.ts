export interface ApiErrorExtras {
  /** What the caller can do about it. */
  hint?: string;
  details?: unknown;
  retryAfterSeconds?: number;
}

/** A refusal that the caller is meant to read. Anything else that is thrown becomes a 500. */
export class ApiError extends Error {
  constructor(
    readonly statusCode: number,
    readonly code: string,
    message: string,
    readonly extras: ApiErrorExtras = {},
  ) {
    super(message);
  }

  static invalid(message: string, extras?: ApiErrorExtras): ApiError {
    return new ApiError(400, 'invalid_request', message, extras);
  }

  static forbidden(message: string, extras?: ApiErrorExtras): ApiError {
    return new ApiError(403, 'forbidden', message, extras);
  }

  /** `what` is a capitalised noun, such as "Webhook". */
  static notFound(what: string): ApiError {
    return new ApiError(404, 'not_found', `${what} not found`);
  }

  static conflict(code: string, message: string, extras?: ApiErrorExtras): ApiError {
    return new ApiError(409, code, message, extras);
  }
}
