// The format names have their own module, so that parsing the command line does not load the reporters.
export const FORMAT_NAMES = ['text', 'json', 'ast', 'github', 'gitlab', 'junit'] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];
