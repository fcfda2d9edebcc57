import { COMMAND_NAMES, COMMANDS, type CommandName, flagsOf, namesUnder } from '../../adapters/flags/commands';
import { createProgram } from '../../adapters/flags/read';
import { FLAGS, type Flag, type FlagName } from '../../adapters/flags/table';
import { commandExamples } from '../../core/advice/help';
import { helpExamples } from '../../core/advice/setup';
import type { Context } from '../shared/context';
import { EXIT } from '../shared/exit';
import { PAGES, type Page } from './pages';

const COMMON_FLAGS: FlagName[] = ['message', 'range', 'config', 'quiet', 'version'];

const EXIT_CODES = `Exit codes:
  0 passed        1 rule failure   2 parse error   3 config error
  4 usage error   5 I/O error      6 git error     70 a bug in ccval
`;

function table(heading: string, rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length)) + 2;
  return `${heading}:\n${rows.map(([left, right]) => `  ${left.padEnd(width)}${right}\n`).join('')}`;
}

function commandList(names: readonly CommandName[]): string {
  const row = (name: CommandName): [string, string] => [`${name} ${PAGES[name].operands ?? ''}`, PAGES[name].summary];
  return table('Commands', names.map(row));
}

/** Returns the usage line, the description and the options, wrapped by commander. */
function opening(usage: string, description: string, names: readonly FlagName[], own?: Page['flags']): string {
  const flags = names.map((name): [string, Flag] => [name, { ...FLAGS[name], help: own?.[name] ?? FLAGS[name].help }]);
  return createProgram(Object.fromEntries(flags)).usage(usage).description(description).helpInformation();
}

function firstHelp(): string[] {
  const description = 'ccval checks commit messages against Conventional Commits.';
  return [
    opening('[COMMAND] [options]', description, COMMON_FLAGS),
    commandList(COMMAND_NAMES),
    table('Examples', helpExamples()),
    EXIT_CODES,
  ];
}

function commandHelp(name: CommandName): string[] {
  const { operands = '', summary, details = [], flags } = PAGES[name];
  const form = name === 'check' ? undefined : Object.values(COMMANDS).find((one) => one.name === name);
  const selecting = form?.flags.map((flag) => (flag === form.operand ? `${flag} ${operands}` : flag));
  const asFlags = selecting ? `As flags, this command is ${selecting.map((flag) => `--${flag}`).join(' ')}.` : [];
  const description = [`${summary.charAt(0).toUpperCase()}${summary.slice(1)}.`, details, asFlags].flat().join(' ');
  return [
    opening(`${name} [options] ${operands}`.trimEnd(), description, flagsOf(name), flags),
    table('Examples', commandExamples()[name] ?? []),
  ];
}

export function run({ topic }: { topic?: string }, { terminal }: Context): number {
  const sections = topic === undefined ? firstHelp() : namesUnder(topic).flatMap(commandHelp);
  terminal.stdout.write(sections.join('\n'));
  return EXIT.passed;
}
