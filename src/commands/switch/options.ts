// Parses the options in a call of commitlint.

import { unquoted, type Word } from '../../adapters/project/calls/shell';
import type { Checked } from '../../core/advice/commitlint';
import type { Doubts } from './finding';

export interface Asked {
  /** What the call checks. Absent if the options name nothing to check. */
  checked?: Checked;
  isStrict: boolean;
  isQuiet: boolean;
  config?: string;
  cwd?: string;
}

const SHORT: Record<string, string> = {
  e: 'edit',
  E: 'env',
  f: 'from',
  t: 'to',
  l: 'last',
  g: 'config',
  d: 'cwd',
  s: 'strict',
  q: 'quiet',
  V: 'verbose',
  c: 'color',
  v: 'version',
};
const WITH_VALUE = ['edit', 'env', 'from', 'to', 'config', 'cwd'];
const SWITCHES = ['last', 'from-last-tag', 'strict', 'quiet', 'verbose', 'color', 'no-color', 'version'];

function optionsIn(args: readonly Word[], doubts: Doubts): Map<string, Word | undefined> {
  const options = new Map<string, Word | undefined>();
  const rest = [...args];
  for (let word = rest.shift(); word; word = rest.shift()) {
    const [, long, short = '', attached] = /^(?:--([\w-]+)|-(\w))(?:=(.+))?$/s.exec(word.text) ?? [];
    // In commitlint `-c` means --color, but many users write it for --config, so read it that way if a config follows.
    // Those users never notice the mistake, because commitlint finds the file anyway.
    const namesConfig = short === 'c' && rest[0]?.text.includes('commitlint');
    const name = namesConfig ? 'config' : (long ?? SHORT[short] ?? '');
    const takesValue = WITH_VALUE.includes(name);
    if (options.has(name) || !(takesValue || (SWITCHES.includes(name) && !attached))) {
      doubts.add(`ccval has no exact equivalent of ${word.text}`);
      continue;
    }
    const follows = takesValue && !attached && !rest[0]?.text.startsWith('-');
    const value = attached ? { ...word, text: attached } : follows ? rest.shift() : undefined;
    if (takesValue && !value && name !== 'edit') doubts.add(`${word.text} gets its value elsewhere`);
    else options.set(name, value);
  }
  return options;
}

function checkedBy(options: Map<string, Word | undefined>, doubts: Doubts): Checked | undefined {
  if (options.has('version')) return { kind: 'version' };
  const sources = ['edit', 'env', 'from', 'last', 'from-last-tag'].filter((name) => options.has(name));
  const [source = '', other] = sources;
  doubts.add(other && `it has both --${source} and --${other}`);
  doubts.add(options.has('to') && source !== 'from' && 'it has --to, and no --from');
  const value = options.get(source);
  if (source === 'from') return { kind: 'range', from: value?.text ?? '', to: options.get('to')?.text ?? 'HEAD' };
  if (source === 'env' && value) {
    doubts.add(!/^\w+$/.test(unquoted(value)) && `${value.text} is not the name of a variable`);
    return { kind: 'file', path: `"$${unquoted(value)}"` };
  }
  // Drop a path to .git/COMMIT_EDITMSG. ccval finds that file by itself, even in a linked worktree.
  const isGitsOwn = value && /^(?:\.\/)?\.git\/COMMIT_EDITMSG$/.test(unquoted(value));
  if (source === 'edit') return { kind: 'file', path: isGitsOwn ? undefined : value?.text };
  return source ? { kind: source === 'last' ? 'last' : 'since-tag' } : undefined;
}

export function readOptions(args: readonly Word[], doubts: Doubts): Asked {
  const options = optionsIn(args, doubts);
  const [config, cwd] = [options.get('config'), options.get('cwd')].map((word) => word && unquoted(word));
  return {
    checked: checkedBy(options, doubts),
    isStrict: options.has('strict'),
    isQuiet: options.has('quiet'),
    config,
    cwd,
  };
}
