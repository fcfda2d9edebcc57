import type { ReleaseSetup } from '../../config/release/find';
import { CcvalError } from '../../errors';
import type { ResolvedConfig } from '../../policy/config';
import type { Answer, Question } from '../question';

export async function nextBySemanticRelease(
  _question: Question,
  _setup: ReleaseSetup,
  _config: ResolvedConfig,
): Promise<Answer> {
  throw new CcvalError('config', 'ccval cannot follow semantic-release');
}
