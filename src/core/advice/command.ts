// Every command that ccval prints has a name, by which test/advice/ finds it and demands a test that runs it. A command
// that is printed in one place is named there, by `advised`. One that is shared, or takes work to build, is a function here.
import { shellWord } from '../text/phrases';

/** A program and its arguments. */
export type Command = readonly string[];

/** Names a command where it is printed. The tests read the name from the source, so it must be a literal. */
export function advised<const Words extends Command>(_name: string, command: Words): Words {
  return command;
}

/** For the core, which cannot know the user's shell. Its commands have no word that needs quoting. */
export function inQuotes(command: Command): string {
  return `"${command.map(shellWord).join(' ')}"`;
}
