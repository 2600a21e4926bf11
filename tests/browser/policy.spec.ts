import { expect, test } from './support/test'

test('the page and its workers run no text as script, offline too', async ({ door, faults }) => {
  const { page, network } = door
  network.mode = 'down'
  await page.reload()
  await door.scanning()

  // In a timer, because what the debugger runs itself is exempt.
  const tryEval = () =>
    new Promise(resolve => setTimeout(resolve)).then(() => new Function('return "ran"')()).catch(({ name }) => name)
  const places = [page, page.workers()[0], door.context.serviceWorkers()[0]]
  for (const place of places) expect(await place.evaluate(tryEval)).toBe('EvalError')
  await page.evaluate(() => document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' })))
  expect(await page.evaluate(() => window.ran)).toBeUndefined()

  await test.step('each of these would have failed any other test', async () => {
    const breaches = () => faults.filter(fault => fault.startsWith('Broke'))
    await expect.poll(breaches).toHaveLength(places.length + 1)
    faults.length = 0
  })
})
