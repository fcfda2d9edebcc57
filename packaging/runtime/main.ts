// The executable's entry.
import { guardAgainstEarlyExit } from '../../src/cli/early-exit';
import { main } from '../../src/cli/main';

guardAgainstEarlyExit();
void main(process.argv.slice(2));
