const js = require('@eslint/js');
const globals = require('globals');
const tseslint = require('typescript-eslint');

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const folder = (name, message) => ({ regex: `^(\\.\\./)+${name}/`, message });
const CELL_PARSING = { regex: 'shared/quantities/read-quantity$', message: 'Cells are read in shared/ only.' };

const ofReader = (names, message) => ({ regex: `(^|/)reader/(${names})/`, message });
const GUESS = ofReader('guess', 'Only the reader imports the guess. Use the mapping that it gives.');
const BEYOND_MAPPING = ofReader('guess|stated|words', 'This depends on the mapping alone.');

/** The order in which data goes through shared/. A folder imports only those before it. */
const READER = ['words', 'mapping', 'options', 'own-output', 'apply', 'stated', 'guess'];
const SHARED = [
  'base',
  'physics',
  'standards',
  'exemptions',
  'cells',
  'findings',
  'quantities',
  'calculation',
  'reader',
  'csv',
  'groups',
  'check',
  'assessment',
  'report',
  'files',
  'charts',
  'exhibit',
  'formulas',
];
const PURE = [
  folder('(addin|functions)', 'shared/ imports neither surface.'),
  {
    regex: '^(?!\\.|docx$|fflate$|saxes$|pathe$|crc-32$|@e965/xlsx$|@exodus/bytes/)',
    message: 'shared/ is pure: no Node, Office or Azure.',
  },
];
const after = (order, name) =>
  order.slice(order.indexOf(name) + 1).map((later) => folder(later, `${name} comes before ${later}.`));
const layer = (path, ...patterns) => ({ files: [`shared/${path}/**/*.ts`], rules: forbid(...PURE, ...patterns) });

module.exports = tseslint.config(
  { ignores: ['dist', 'coverage', '.azurite', '.stryker-tmp', 'reports'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { sourceType: 'commonjs', globals: globals.node },
  },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.jest } },
  { files: ['test/e2e/**/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: __dirname } },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
    },
  },
  {
    files: ['shared/**/*.ts'],
    rules: {
      ...forbid(...PURE),
      'no-restricted-globals': ['error', 'Buffer', 'process', 'window', 'document', 'fetch', 'Office', 'Excel'],
    },
  },
  SHARED.map((name) => layer(name, name === 'exhibit' ? BEYOND_MAPPING : GUESS, ...after(SHARED, name))),
  READER.map((name) => layer(`reader/${name}`, ...after(READER, name), ...after(SHARED, 'reader'))),
  {
    files: ['addin/**/*.{ts,tsx}'],
    rules: {
      ...forbid(folder('functions', 'The add-in does not import the service.'), CELL_PARSING, GUESS),
      'no-restricted-globals': ['error', 'fetch', 'XMLHttpRequest', 'WebSocket', 'Excel', 'Buffer', 'process'],
    },
  },
  {
    files: ['addin/taskpane/live/*.ts'],
    rules: forbid(folder('functions', 'The add-in does not import the service.'), CELL_PARSING, BEYOND_MAPPING),
  },
  { files: ['addin/taskpane/excel/{workbook,sheet-editor,events}.ts'], rules: { 'no-restricted-globals': 'off' } },
  {
    files: ['functions/**/*.ts'],
    rules: forbid(folder('addin', 'The service does not import the add-in.'), CELL_PARSING, GUESS, {
      regex: 'shared/physics/',
      message: 'Physics stays in shared/.',
    }),
  },
);
