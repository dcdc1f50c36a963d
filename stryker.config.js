const PARTS = {
  physics: 'shared/physics/*.ts',
  verdict: 'shared/calculation/{verdict,judge-sum,radios}.ts',
  exemptions: 'shared/exemptions/*.ts',
  standards: 'shared/standards/*.ts',
  apply: 'shared/reader/apply/**/*.ts',
  reasons: 'shared/check/ledger/{ledger,number-reasons}.ts',
  check: 'shared/check/**/!(ledger|number-reasons).ts',
  audit: 'shared/assessment/audit/*.ts',
};

const names = process.env.MPE_MUTATE?.split(',') ?? Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined) throw new Error(`MPE_MUTATE names "${unknown}". Use ${Object.keys(PARTS).join(', ')}.`);

module.exports = {
  mutate: names.map((name) => PARTS[name]),
  plugins: ['./test/mutation/runner.js'],
  testRunner: 'in-process',
  coverageAnalysis: 'perTest',
  ignorePatterns: ['/dist', '/docs', '/addin', '/functions', '/.azurite'],
  disableTypeChecks: false,
  incremental: true,
  incrementalFile: 'reports/mutation/incremental.json',
  reporters: ['progress', 'clear-text', 'html'],
  clearTextReporter: { reportTests: false, reportMutants: false },
};
