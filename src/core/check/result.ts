import type { Bump } from '../fields/bump';
import type { Source } from '../fields/facts';
import type { Commit } from '../parse/commit';
import type { SkipReason } from '../policy/skip';

/** `malformed` means that the message did not parse. `invalid` means that it parsed but broke a rule. */

/** Lines and columns count from 1, in the text as it was given; ends are exclusive. */
export interface Diagnostic {
  kind: 'parse' | 'rule';
  /** A parse error's code, or a rule's id. */
  code: string;
  severity: 'error' | 'warning';
  message: string;
  hint?: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

interface Findings {
  source: Source;
  /** The version bump that the message states. A skipped message has one too, because release tools still read it. */
  bump: Bump;
  diagnostics: Diagnostic[];
  /** The whole corrected message. Present only if the corrected message passes. */
  suggestion?: string;
  /** Under `--fix`, the text that would have gone to stdout. */
  fixed?: string;
}

/** One entry of `results` in the JSON output. Its `status` says whether it has a commit or a reason. */
export type Result = Findings &
  (
    | { status: 'valid' | 'invalid'; commit: Commit; reason?: undefined }
    | { status: 'malformed'; commit: null; reason?: undefined }
    | { status: 'skipped'; commit: null; reason: SkipReason }
  );
