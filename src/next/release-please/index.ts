import type { ReleaseSetup } from '../../config/release/find';
import { CcvalError } from '../../errors';
import type { Answer, Question } from '../question';

export async function nextByReleasePlease(_question: Question, _setup: ReleaseSetup): Promise<Answer> {
  throw new CcvalError('config', 'ccval cannot follow release-please');
}
