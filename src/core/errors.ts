export type FailureKind = 'config' | 'usage' | 'io' | 'git';

/** An error that stops ccval from running. A bad commit message is never thrown; it is returned as a result. */
export class CcvalError extends Error {
  override readonly name = 'CcvalError';

  constructor(
    readonly kind: FailureKind,
    message: string,
    /** The next step for the user. */
    readonly hint?: string,
  ) {
    super(message);
  }

  /** Makes `instanceof` compare by name, because each file of the bundle has its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must match itself alone.
    if (this !== CcvalError) return Object.prototype.isPrototypeOf.call(this.prototype, Object(value));
    return value instanceof Error && value.name === 'CcvalError';
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

/** Returns a plain description of why a file operation failed. */
export function causeOf(error: unknown): string {
  return SYSTEM_CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
}
