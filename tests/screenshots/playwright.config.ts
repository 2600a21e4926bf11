import tests from '../../playwright.config'

// Writes the manual's pictures into docs/images, with the browser tests' phones. `npm test` does not run it.
export default { ...tests, testDir: '.', outputDir: '../../test-results/screenshots', workers: 1, timeout: 300_000 }
