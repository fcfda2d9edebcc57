// The fixed lines of ccval's block in a hook. The installer writes them, and later uses them to spot lines that a user
// added.

export const FIRST_COMMAND = 'ccval_status=$?';
export const LAST_COMMAND = 'fi # end of ccval';

export const COMMENTS = {
  summary: '# It runs the rest of this file first, then ccval. Add your own lines at the end of the file.',
  pushed: '# Git sends the pushed refs on stdin. Keep them, because each step below reads them.',
  findCommands: '# Find the first and last commands in this file, to see whether it has any outside this block.',
  commandsBelow: '# It has commands below the block. Run the file again as a child, which skips the block.',
  commandsAbove: '# It has commands only above the block. They have run already, so keep their exit status.',
  previous: '# Run the hook that was here before ccval was installed.',
  lfs: '# Git LFS cannot install its own hook while this one is here.',
  settings: "# Git's settings decide what it stores of the message. The shell asks for them faster than Node would.",
  project: '# Check from the folder that ccval was installed in. If it is not checked out, tell ccval its name.',
  run: "# Run the project's ccval, or else the copy that the installer saved.",
  shared: '# Other repositories share this hook. Stop only those in which ccval was installed.',
} as const;
