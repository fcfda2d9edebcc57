import type { FormatName } from '../flags/format-names';
import { astReporter } from './ast';
import { githubReporter } from './github';
import { gitlabReporter } from './gitlab';
import { jsonReporter } from './json';
import { junitReporter } from './junit';
import { type CreateReporter, combine } from './reporter';
import { textReporter } from './text';

/** The reporter for each format. Machine formats go to stdout, and most are combined with the text report on stderr. */
export const FORMATS = {
  text: textReporter,
  json: jsonReporter,
  ast: combine(astReporter, textReporter),
  github: combine(githubReporter, textReporter),
  gitlab: combine(gitlabReporter, textReporter),
  junit: combine(junitReporter, textReporter),
} satisfies Record<FormatName, CreateReporter>;
