/** Stryker's test runner for `test/shared`. */
const { readdirSync } = require('node:fs');

const LEFT_OUT = /^files\/|(exhibit|properties|habits|round-trip)\.test\.js$/;
/** Nearly every test reads a table. Only those that are about reading are run on the check. */
const CHECK = /shared[\\/]check[\\/]/;
const ABOUT_READING = /^test\/shared\/(?:reader\/|check\/|(?:findings|lab-tables|combinations|verdict)\.)/;

const fileOf = (id) => id.split('#')[0];

async function failureOf({ run }) {
  try {
    await run();
    return undefined;
  } catch (error) {
    return String(error?.message ?? error).slice(0, 300);
  }
}

class Runner {
  /** What instrumented code reads its mutant from, and writes its coverage to. */
  state = (globalThis.__stryker__ ??= {});
  /** For each source file, the tests that have killed its mutants, the latest first. They are tried first. */
  killers = new Map();

  capabilities() {
    return { reloadEnvironment: true };
  }

  init() {
    this.suite = require('./suite');
    this.files = readdirSync('test/shared', { recursive: true })
      .map((name) => name.replaceAll('\\', '/'))
      .filter((name) => name.endsWith('.test.js') && !LEFT_OUT.test(name))
      .map((name) => `test/shared/${name}`)
      .sort();
    this.endings = this.suite.setUp('test/support/setup.js');
    // Compiling must not count toward a mutant's time limit.
    for (const file of this.files) this.suite.testsIn(file);
  }

  async dryRun() {
    const tests = [];
    for (const file of this.files) {
      this.suite.forgetAll();
      for (const test of this.suite.testsIn(file)) {
        const { id, name, fileName } = test;
        const start = performance.now();
        this.state.currentTestId = id;
        const failureMessage = await failureOf(test);
        this.state.currentTestId = undefined;
        const status = failureMessage === undefined ? 0 : 1;
        tests.push({ id, name, fileName, status, failureMessage, timeSpentMs: performance.now() - start });
      }
    }
    return { status: 'complete', tests, mutantCoverage: this.state.mutantCoverage };
  }

  /** The tests with some ids, or all of them. A file is loaded only when its turn comes. */
  *testsToRun(among, ids, likeliest) {
    const loaded = new Map();
    const testsIn = (file) => loaded.get(file) ?? loaded.set(file, this.suite.testsIn(file)).get(file);
    const wanted = ids && new Set(ids);
    const first = new Set(likeliest.filter((id) => wanted?.has(id) ?? true));
    for (const id of first) yield* testsIn(fileOf(id)).filter((test) => test.id === id);
    const files = new Set(ids?.map(fileOf) ?? this.files);
    for (const file of among.filter((one) => files.has(one)))
      yield* testsIn(file).filter(({ id }) => !first.has(id) && (wanted?.has(id) ?? true));
  }

  async mutantRun({ activeMutant, sandboxFileName, testFilter, hitLimit }) {
    Object.assign(this.state, { activeMutant: activeMutant.id, hitLimit, hitCount: hitLimit ? 0 : undefined });
    const killers = this.killers.get(activeMutant.fileName) ?? [];
    let nrOfTests = 0;
    this.suite.forget(sandboxFileName);
    try {
      const files = this.files.filter((file) => !CHECK.test(sandboxFileName) || ABOUT_READING.test(file));
      for (const test of this.testsToRun(files, testFilter, killers)) {
        nrOfTests++;
        const failureMessage = await failureOf(test);
        if (this.state.hitCount > hitLimit) return { status: 'timeout', reason: 'An endless loop' };
        if (failureMessage === undefined) continue;
        this.killers.set(activeMutant.fileName, [...new Set([test.id, ...killers])]);
        this.files = [...new Set([fileOf(test.id), ...this.files])];
        return { status: 'killed', killedBy: [test.id], failureMessage, nrOfTests };
      }
    } catch (error) {
      return { status: 'error', errorMessage: `A file does not load: ${error.message}` };
    } finally {
      this.suite.forget(sandboxFileName);
    }
    return { status: 'survived', nrOfTests };
  }

  async dispose() {
    for (const ending of this.endings ?? []) await ending();
  }
}

exports.strykerPlugins = [{ kind: 'TestRunner', name: 'in-process', injectableClass: Runner }];
