import { TestRunner } from 'vitest';
import { IS_EXECUTABLE } from './via';

/** In the run on the executable, skips the rest of the current test. `why` names what only the npm package has. */
export function npmOnly(why) {
  if (IS_EXECUTABLE) TestRunner.getCurrentTest().context.skip(why);
}
