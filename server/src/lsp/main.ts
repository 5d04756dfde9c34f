/** The server as a program of its own, which is how VS Code starts it. */
import { startServer } from './server';

startServer(process.argv.includes('--node-ipc') ? 'ipc' : 'stdio');
