import tests from '../../playwright.config'

// Text without coloured edges compresses better.
const launchOptions = { ...tests.use.launchOptions, args: [...tests.use.launchOptions.args, '--disable-lcd-text'] }

// Writes the manual's pictures into docs/images, with the browser tests' phones. `npm test` does not run it.
export default {
  ...tests,
  use: { ...tests.use, launchOptions },
  testDir: '.',
  outputDir: '../../test-results/screenshots',
  workers: 1,
  timeout: 300_000,
}
