// The little that ccval needs to know about other people's scripts. Each answer errs on the side that does no harm.

const POSIX_SHELL = /^#! *(?:\S*\/env +(?:-S +)?)?(?:\S*\/)?(?:sh|dash|bash|ash|ksh)(?:[ \t]|\r?$)/m;
// A script for sh and another language at once, to which lines of sh cannot be added.
const POLYGLOT = /\bexec\b.*\b(?:node|deno|bun|python|perl|ruby|tclsh|wish|guile|racket|scala)\S*\s.*\$\{?0/;

const RUNNER = '(?:(?:npx|npm|pnpm|yarn|bunx?|node|exec|run|--(?:no|no-install)?) +)*';
const ARGUMENT = String.raw`(?:[\w@%+=:,./-]+|"[\w@%+=:,./ -]*"|'[^']*'|"?\$\{?[1@]\}?"?)`;
const CALL = new RegExp(
  String.raw`^${RUNNER}(?:[\w./-]*/)?ccval(?:\.js)?((?: +${ARGUMENT})*)( \|\| exit(?: 1| \$\?)?)?$`,
);
const NOT_A_CHECK = / (?:-[hVm]|--(?:help|version|message|range|init|print-config|hook-status|(?:un)?install-hook))\b/;
const SIMPLE_COMMAND = new RegExp(String.raw`^(?:! )?[\w./-]+(?: +${ARGUMENT})*$`);
const STEERS =
  /^(?:\.|(?:source|eval|exec|exit|return|cd|pushd|shift|set|trap|alias|export|unset|command|builtin|if|then|else|while|until|for|do|case|function)\b)(?![\w./-])/;
const PREAMBLE = /^(?:set -[eux]+(?:o pipefail)?|\. .*\/_\/husky\.sh"?)$/;
// The lines that ccval advises for a hooks folder that repositories share.
const IF_INSTALLED = /^if \[ -x node_modules\/\.bin\/ccval \]; then (.*); fi$/;
const IF_UNCHECKED = /^if \[ -x node_modules\/\.bin\/ccval \] && .*CCVAL_CHECKED.*?" \| (.* \|\| exit); .*; fi$/;

export function commandLines(script: string): string[] {
  return script.split('\n').flatMap((line) => (/^\s*(?:#|$)/.test(line) ? [] : [line.replace(/^[ \t]+|[ \t]+$/g, '')]));
}

/** Whether ccval's block can stand in this script. With no `#!` line, git gives a file to sh. */
export function isShellScript(script: string): boolean {
  if (script.includes('\0') || POLYGLOT.test(script)) return false;
  return !script.startsWith('#!') || POSIX_SHELL.test(script.split('\n', 1)[0] ?? '');
}

/** Why this file cannot run as it is saved, with the remedy. */
export function encodingObstacle(script: string): string | undefined {
  if (/^(?:\xff\xfe|\xfe\xff|#\0!\0|\0#\0!)/.test(script)) return 'is saved as UTF-16; save it as UTF-8';
  if (process.platform === 'win32') return undefined;
  const hasCrlf =
    /^#!.*\r\n/.test(script) || (isShellScript(script) && commandLines(script).some((line) => line.endsWith('\r')));
  return hasCrlf
    ? 'has CRLF line endings; convert it to LF, and keep it so with "eol=lf" in .gitattributes'
    : undefined;
}

export function mentionsCcval(script: string): boolean {
  return commandLines(script).some((line) => /\bccval\b/.test(line.replace(/\s#.*/, '')));
}

/**
 * True only where it is beyond doubt that ccval's verdict counts: the script is a list of simple commands, and none
 * comes after the call unless a failure ends the script. In any other script the block is added, which does no harm.
 */
export function plainlyCallsCcval(script: string, stopsOnError = false): boolean {
  return plainCallIn(script, stopsOnError) !== undefined;
}

export function plainCallIn(script: string, stopsOnError = false): string | undefined {
  const lines = commandLines(script).map((line) => (IF_INSTALLED.exec(line) ?? IF_UNCHECKED.exec(line))?.[1] ?? line);
  let stops = stopsOnError || /^#!.* -\w*e/.test(script);
  for (const [index, line] of lines.entries()) {
    const [call, args = '', exits] = CALL.exec(line) ?? [];
    if (call && !NOT_A_CHECK.test(args))
      return stops || exits !== undefined || index === lines.length - 1 ? call : undefined;
    if (PREAMBLE.test(line)) stops ||= /^\.|^set -\w*e/.test(line);
    else if (!SIMPLE_COMMAND.test(line) || STEERS.test(line)) return undefined;
  }
  return undefined;
}
