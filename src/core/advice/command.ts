// Every command that ccval prints has a name, which test/advice/ uses to require a test that runs the command. A
// command that is printed in only one place is named at that place with `advised`. A shared or complex command is a
// function in this folder.
import { shellWord } from '../text/phrases';

/** A program and its arguments. */
export type Command = readonly string[];

/**
 * Returns the command unchanged, and names it for the tests. They read the name from the source, so it must be a
 * literal.
 */
export function advised<const Words extends Command>(_name: string, command: Words): Words {
  return command;
}

/**
 * Returns the command in quotes, for a hint. Words are quoted for a POSIX shell: the core cannot know the user's shell,
 * and none of its commands needs quoting.
 */
export function inQuotes(command: Command): string {
  return `"${command.map(shellWord).join(' ')}"`;
}

/** The placeholder that advice shows for the URL of ccval's repository, if that URL is not known. */
export const URL_GAP = '<the git URL of ccval>';

/** npm 12 refuses a git package without this flag, and npm 11.9 to 11.12 refuse the value "root" (npm/cli#9189). */
export const ALLOW_GIT = '--allow-git=all';
