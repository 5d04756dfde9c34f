/** The server as a program of its own, which is how VS Code starts it. */
import { launch } from '../host/launch';
import type * as Server from './server';

const { startServer } = launch('lsp', process.argv).load('lsp.js') as typeof Server;
startServer(process.argv.includes('--node-ipc') ? 'ipc' : 'stdio');
