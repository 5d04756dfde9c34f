import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The engine's layers, lowest first. Each may import only those before it, and `shared`. */
const layers = [
  'syntax',
  'packages',
  'types',
  'ir',
  'analysis',
  'calls',
  'preview',
  'messages',
  'search',
  'edits',
  'rules',
  'features',
];
/** What lies outside the engine: the disk and the environment, and the two front doors. */
const frontDoors = ['host', 'lsp', 'cli'];

const statementKinds =
  `Block ExprStmt Assign IncDec Send Go Defer Return Branch Labeled If For Range
  Switch TypeSwitch CaseClause Select CommClause BadStmt`.split(/\s+/);

const climbingTo = (folders) => `^(\\.\\./)+(server/src/)?(${folders.join('|')})(/|$)`;
const restrict = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const noHostGlobals = ['error', 'process', 'Buffer', 'console', 'require', 'fetch'];

export default defineConfig(
  { ignores: ['dist/', '.cache/', '.vscode-test/'] },
  js.configs.recommended,
  {
    files: ['**/*.ts', '**/*.mts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': [
        'error',
        { allowConstantLoopConditions: 'only-allowed-literals' },
      ],
    },
  },
  { files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  restrict(['shared/**'], {
    regex: '^(?!\\.)|^(\\.\\./)+(server|client)/',
    message: 'The core imports nothing.',
  }),
  layers.map((layer, index) =>
    restrict(
      [`server/src/${layer}/**`],
      {
        regex: climbingTo([...layers.slice(index + 1), ...frontDoors, 'client']),
        message: `${layer} may import only the layers before it.`,
      },
      { regex: '^(node:|vscode)', message: 'Only the front doors know the disk or an editor.' },
    ),
  ),
  restrict(
    frontDoors.map((door) => `server/src/${door}/**`),
    {
      regex: `${climbingTo([...layers.slice(0, -1), 'client'])}|^(\\.\\./)+features/`,
      message: 'The front doors use the facade in features/index.ts alone.',
    },
  ),
  {
    files: ['server/src/analysis/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...['BinaryExpression', 'SwitchCase', 'CallExpression[callee.name=isAmong]'].map(
          (test) => ({
            selector: `${test} > Literal[value=/^(${statementKinds.join('|')})$/]`,
            message: 'Only ir/ knows the kinds of statement.',
          }),
        ),
      ],
    },
  },
  restrict(['client/**'], { regex: climbingTo(['server']), message: 'Talk to the server by LSP.' }),
  {
    files: ['shared/**', ...layers.map((layer) => `server/src/${layer}/**`)],
    rules: { 'no-restricted-globals': noHostGlobals },
  },
);
