// Every command and snippet that ccval prints is built in this folder, so that test/advice/ can list and run them all.
import { shellWord } from '../text/phrases';

/** A program and its arguments. */
export type Command = readonly string[];

/** For the core, which cannot know the user's shell. Its commands have no word that needs quoting. */
export function inQuotes(command: Command): string {
  return `"${command.map(shellWord).join(' ')}"`;
}
