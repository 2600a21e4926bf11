import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import AxeBuilder from '@axe-core/playwright'
import { expect } from '@playwright/test'

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

/** Left alone, the builder sends and starts all of axe twice for each analysis. Once for a document is enough. */
async function axeFor(page) {
  for (const frame of page.frames()) if (await frame.evaluate(() => !window.axe)) await frame.evaluate(`${AXE};undefined`)
  return new AxeBuilder({ page, axeSource: ';' }).setLegacyMode().options({ resultTypes: ['violations'] })
}

/** Holds a screen to WCAG 2.2 AA in light and dark, and to its width. With SCREENSHOTS set, it also saves pictures there. */
export async function inspect({ page }, name, sign) {
  await expect(page.getByText(sign).filter({ visible: true }).first()).toBeVisible()
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme })
    await expect(page.locator('html')).toHaveClass(new RegExp(colorScheme))
    await page.waitForFunction(() => document.getAnimations().every(({ effect }) => effect.getTiming().iterations === Infinity))
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${colorScheme}.png` })
    const axe = await axeFor(page)
    const { violations } = await (
      colorScheme === 'dark'
        ? axe.withRules('color-contrast')
        : axe.withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'])
    ).analyze()
    expect
      .soft(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${name}, ${colorScheme}: ${id} ${html}`)))
      .toEqual([])
  }
  const sideways = await page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll('main > div')].some(box => box.scrollWidth > box.clientWidth),
  )
  expect.soft(sideways, `${name} scrolls sideways`).toBe(false)
}
