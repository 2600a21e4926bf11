import { makeCertificate } from '../support/certificate'
import { createFair, ZOE } from '../support/fair'
import { scratchFolder, startServer } from '../support/server'
import { expect, PHONE, test } from './support/test'

test('Chromium finds the app installable, with maskable and Apple icons', async ({ playwright, launchOptions, pairedPhone }) => {
  const door = await pairedPhone(
    { role: 'door' },
    { context: await playwright.chromium.launchPersistentContext(scratchFolder(), launchOptions) },
  )
  const devtools = await door.context.newCDPSession(door.page)
  expect((await devtools.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([])
  const { icons } = JSON.parse((await devtools.send('Page.getAppManifest')).data)
  for (const path of [
    icons.find(({ purpose }) => purpose === 'maskable').src,
    await door.page.locator('link[rel=apple-touch-icon]').getAttribute('href'),
  ]) {
    expect((await fetch(door.network.url + path)).headers.get('content-type')).toBe('image/png')
  }
})

test("the browser's install prompt is offered, and waits for a tap", async ({ door }) => {
  await door.page.evaluate(() =>
    dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt: async () => (window.wasPrompted = true) })),
  )
  expect(await door.page.evaluate(() => window.wasPrompted)).toBeUndefined()
  await door.button('Install').click()
  await expect.poll(() => door.page.evaluate(() => window.wasPrompted)).toBe(true)
})

test('plain HTTP on a LAN name says why there is no camera and no offline use, and typed codes still work', async ({
  playwright,
  launchOptions,
  newPhone,
  fair,
}) => {
  const browser = await playwright.chromium.launch({
    ...launchOptions,
    args: [...launchOptions.args, '--host-resolver-rules=MAP fair.test 127.0.0.1', '--no-proxy-server'],
  })
  const door = await newPhone({ context: await browser.newContext(PHONE) })
  door.network.url = door.network.url.replace('127.0.0.1', 'fair.test')
  await door.pair(await fair.invite({ role: 'door' }))
  await expect(door.find('camera-trouble')).toContainText('The camera needs HTTPS')
  await expect(door.page.getByText('no camera and no offline use')).toBeVisible()
  await door.synced()
  await door.type(ZOE.code)
  await door.verdict('admitted', ZOE.name)
  await expect(door.find('offline-ready')).toHaveCount(0)
  await browser.close()
})

test('a certificate warning that was clicked through is named as the reason for no offline use', async ({
  browser,
}, testInfo) => {
  const { cert, key } = makeCertificate(testInfo.outputPath(), 'untrusted')
  const data = testInfo.outputPath('data')
  const plain = await startServer({ data })
  const invite = await (await createFair(plain.url)).invite({ role: 'door' }).finally(() => plain.stop())
  const secure = await startServer({ data, flags: ['--tls-cert', cert, '--tls-key', key] })
  const page = await browser.newPage()
  try {
    await page.goto(`${secure.url}/pair#${invite.code}`).catch(() => undefined)
    await page.locator('#details-button').click()
    await page.locator('#proceed-link').click()
    await page.getByTestId('pair-confirm').click()
    await expect(page.getByText("does not trust the server's certificate")).toBeVisible()
  } finally {
    await page.close()
    await secure.stop()
  }
})
