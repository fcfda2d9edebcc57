import { Script } from 'node:vm';
import type { Data } from '../../config/read';

const SKIP_CI = String.raw`(?i:[\[(](?:skip|ci)[- ](?:ci|skip)[\])])?`;

/** The headers that commitlint skips unless it is told not to. */
const DEFAULT_HEADERS = [
  '^Merge (?:pull request|branch |tag |remote-tracking branch|.* into )',
  '^(?:Merged .*(?:in|into) |Merged PR .*: |Automatic merge|Auto-merged .* into )',
  '^[Rr]e(?:vert|apply) ',
  String.raw`^(?:chore(?:\([^)]+\))?:)? *${SKIP_CI} *v?\d+\.\d+\.\d+(?:[-+][\w.+-]+)? *${SKIP_CI} *$`,
];

export function defaultIgnores(areWanted: boolean): Data {
  return areWanted
    ? { fixups: true, headers: DEFAULT_HEADERS }
    : { merges: false, reverts: false, fixups: false, versions: false };
}

/** A comment, a string with nothing put into it, or a regex after a sign that leaves no other reading. */
const LITERAL =
  /\/\/.*|\/\*[\s\S]*?\*\/|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\$])*`|(?<=(?:[(,=>!&|?:[{;]|return)\s*)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\\n[])+\/\w*/g;
const ALWAYS_KNOWN =
  /^(?:function|return|const|let|var|if|else|for|of|new|typeof|true|false|null|undefined|RegExp|String|Boolean|Number|process)$/;

/** Whether a function's source means the same in another file. In doubt, it does not. */
export function standsAlone(source: string): boolean {
  try {
    new Script(`(${source})`);
  } catch {
    return false;
  }
  const code = source.replace(LITERAL, '0');
  const declarations = code.match(
    /(?:function|const|let|var) [\w$]*(?: ?\([^()]*\))?|function\([^()]*\)|(?:[\w$]+|\([^()]*\))\s*=>/g,
  );
  const declared = new Set(declarations?.join(' ').match(/[\w$]+/g));
  const names = code.match(/(?<![\w$]|(?<!\.)\.)[a-z_$][\w$]*/gi) ?? [];
  return names.every((name) => declared.has(name) || ALWAYS_KNOWN.test(name));
}
