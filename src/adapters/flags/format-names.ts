// The names stand apart from the reporters, so that reading the command line loads none of those.
export const FORMAT_NAMES = ['text', 'json', 'ast', 'github', 'gitlab', 'junit'] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];
