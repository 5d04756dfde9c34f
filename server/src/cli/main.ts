/** The `fmtlens` command. Its worker threads start from this file too. */
import { isMainThread } from 'node:worker_threads';
import { runProgram } from './program';
import { serveAsWorker } from './threads';

if (isMainThread) void runProgram(process.argv).then((status) => (process.exitCode = status));
else serveAsWorker();
