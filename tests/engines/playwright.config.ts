import browserTests from '../../playwright.config'

// Playwright only runs these journeys. The drivers in `support` work the browsers.
export default {
  ...browserTests,
  testDir: '.',
  outputDir: '../../test-results/engines',
  projects: ['Chromium', 'WebKit', 'Firefox'].map(name => ({ name })),
}
