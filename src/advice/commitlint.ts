// What takes the place of a call of commitlint. The words in it are the shell's, quoted as the project wrote them.

export type Checked =
  | { kind: 'range'; from: string; to: string }
  | { kind: 'file'; path?: string }
  | { kind: 'last' | 'since-tag' | 'stdin' | 'ci' };

function argumentsFor(checked: Checked): string[] {
  switch (checked.kind) {
    case 'range':
      return ['--range', `${checked.from}..${checked.to}`];
    case 'last':
      return ['--range', 'HEAD'];
    case 'since-tag':
      return ['--range', '"$(git describe --tags --abbrev=0)..HEAD"'];
    case 'file':
      // In a hook, ccval finds the message by itself.
      return checked.path ? [checked.path] : [];
    default:
      return [`--${checked.kind}`];
  }
}

export function sameCheck(checked: Checked, isStrict: boolean): string {
  return ['ccval', ...argumentsFor(checked), ...(isStrict ? ['--max-warnings', '0'] : [])].join(' ');
}
