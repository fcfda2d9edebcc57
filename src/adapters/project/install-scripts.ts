// Reads what the scripts of package.json do when someone installs the packages.
import { commandsWithin, unquoted } from './calls/shell';
import { packageScriptsIn } from './manifest';

/** Returns the text of each script that an install runs, directly or through other scripts, by the script's name. */
export function scriptsRunOnInstall(folder: string, name: string): Map<string, string> {
  const scripts = packageScriptsIn(folder);
  const reached = new Set([name, 'preinstall', 'install', 'postinstall']);
  for (const each of reached) {
    for (const word of commandsWithin(scripts.get(each) ?? '').flatMap(({ words }) => words))
      reached.add(unquoted(word));
  }
  return new Map([...scripts].filter(([each]) => reached.has(each)));
}

/** Returns the value that an install in this folder gives to `core.hooksPath`, if a script sets it to a plain path. */
export function hooksPathSetOnInstall(folder: string): string | undefined {
  const commands = [...scriptsRunOnInstall(folder, 'prepare').values()].flatMap((script) => commandsWithin(script));
  const values = commands.flatMap(({ words }) => {
    const line = words.map(unquoted).join('\n');
    return (
      /^git\nconfig\n(?:(?:set|--local|--replace-all|--add)\n)*core\.hooksPath\n([^$`~\n]+)$/i.exec(line)?.[1] ?? []
    );
  });
  return values.at(-1);
}
