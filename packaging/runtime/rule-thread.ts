// The entry of the worker thread that runs async rules. It lies beside main.ts, so that its path in the executable is known.
import '../../src/adapters/config/rule-thread';
