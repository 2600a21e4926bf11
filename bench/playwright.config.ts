import tests from '../playwright.config'

// Benchmarks borrow the tests' phones and servers. They print figures, one at a time, and judge none.
export default { ...tests, testDir: '.', testMatch: '*.bench.ts', outputDir: '../test-results', workers: 1, timeout: 3_600_000 }
