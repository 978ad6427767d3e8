const ERROR_TABLE = {
  request_invalid: [400, 'The request is not valid', 'Correct the parameter and ask again.'],
  content_id_invalid: [
    400,
    'The content id does not decode',
    'Pass a content_id exactly as a search returned it.',
  ],
  content_id_location_mismatch: [
    400,
    'The content id belongs to another site',
    'Leave out location: a content_id is enough on its own.',
  ],
  unauthorized: [401, 'A token is required', 'Send the header "Authorization: Bearer TOKEN".'],
  location_forbidden: [
    403,
    'The location is not allowed',
    'Start the server with --allow and the origin or folder.',
  ],
  request_forbidden: [
    403,
    'The request comes from somewhere that is not allowed',
    'Name the host with --allow-host, or the origin with --cors-origin.',
  ],
  robots_disallowed: [
    403,
    "The site's robots.txt does not allow this",
    'Use another version of the site or a local copy. If the site is yours, waive it with --ignore-robots ORIGIN.',
  ],
  content_id_object_not_found: [
    404,
    'The inventory no longer has this object',
    'Search for it again to get a current content_id.',
  ],
  package_not_found: [404, 'No such package', 'Check the name and version against the registry.'],
  route_not_found: [404, 'No such route', 'See /openapi.json for the routes.'],
  processor_unavailable: [
    422,
    'No documentation was recognised there',
    "Give the address of the documentation itself, such as its front page, or add a plugin for the site's generator.",
  ],
  limit_exceeded: [422, 'A limit was exceeded', 'Raise the setting if the site is really that large.'],
  rate_limited: [429, 'Too many requests', 'Wait for the time in Retry-After, then ask again.'],
  overloaded: [503, 'Too much work is waiting', 'Wait for the time in Retry-After, then ask again.'],
  internal_error: [500, 'docvore failed', 'This is a fault in docvore. Please report it with the request.'],
  storage_full: [
    507,
    'The disk is full',
    'Free some space, or name a folder on another disk with --cache-dir.',
  ],
  inventory_inaccessible: [
    502,
    'The inventory cannot be reached',
    'Check the address and that the site is up, then ask again.',
  ],
  content_inaccessible: [
    502,
    'The page cannot be reached',
    'Try another result, or open the documentation_url in a browser.',
  ],
  inventory_invalid: [
    502,
    'The inventory is not what it should be',
    'Try another version of the site, or rebuild it if it is yours.',
  ],
  content_invalid: [
    502,
    'The page is not what it should be',
    'Try another result, or open the documentation_url in a browser.',
  ],
} as const satisfies Record<string, readonly [status: number, title: string, suggestion: string]>;

export type ErrorType = keyof typeof ERROR_TABLE;

/** An error as it goes over the wire (`application/problem+json`). */
export interface Problem {
  type: ErrorType;
  title: string;
  status: number;
  message: string;
  suggestion: string;
}

export interface ErrorDetail {
  /** What to do next, where there is something more precise to say than the type's own remedy. */
  suggestion?: string;
  status?: number;
  cause?: unknown;
}

const BRAND = Symbol.for('docvore.error');

/** Every failure that docvore reports: `message` names the cause and `suggestion` a remedy. */
export class DocvoreError extends Error implements Problem {
  override readonly name = 'DocvoreError';
  readonly type: ErrorType;
  readonly title: string;
  readonly status: number;
  readonly suggestion: string;

  constructor(type: ErrorType, message: string, detail: ErrorDetail = {}) {
    super(message, detail.cause === undefined ? undefined : { cause: detail.cause });
    const [status, title, suggestion] = ERROR_TABLE[type];
    Object.defineProperty(this, BRAND, { value: true });
    this.type = type;
    this.title = title;
    this.status = detail.status ?? status;
    this.suggestion = detail.suggestion ?? suggestion;
  }

  /** A plugin may bring its own copy of the package, whose errors count too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must keep the usual test
    const { prototype } = this;
    if (!(value instanceof Error)) return false;
    return prototype === DocvoreError.prototype
      ? BRAND in value
      : Object.prototype.isPrototypeOf.call(prototype, value);
  }

  toJSON(): Problem {
    const { type, title, status, message, suggestion } = this;
    return { type, title, status, message, suggestion };
  }
}

export const ERROR_TYPES = Object.keys(ERROR_TABLE) as [ErrorType, ...ErrorType[]];

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The site is at fault, rather than the request, a limit or a guard. */
export const isSiteFailure = (error: unknown): error is DocvoreError =>
  error instanceof DocvoreError && error.type.startsWith('inventory_');

/** Gives a `DocvoreError` back as a value, for a step whose failure is weighed against the other steps. */
export async function attempt<Value>(step: Promise<Value>): Promise<Value | DocvoreError> {
  try {
    return await step;
  } catch (error) {
    if (error instanceof DocvoreError) return error;
    throw error;
  }
}

/** A processor's own code failed, as opposed to the site that it was reading. */
export class ProcessorFault extends DocvoreError {}
