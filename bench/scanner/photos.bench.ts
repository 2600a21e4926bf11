import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { test } from '../../tests/browser/support/test'
import { quantile, round } from '../figures'
import { openStock } from './stock'

const folder = process.env.BENCH_FOLDER

async function readWithStock({ page }, path) {
  await page.evaluate(() => void (window.texts = new Promise(resolve => (window.onStockRead = resolve))))
  await page.locator('input').setInputFiles(path)
  // It says nothing at all about a file that it cannot open.
  return page.evaluate(() => Promise.race([window.texts, new Promise(resolve => setTimeout(resolve, 10_000, []))]))
}

async function readWithFoyer(phone, path, index) {
  await phone.find('photo-input').setInputFiles(path)
  const result = phone.find('photo-result').nth(index)
  await result.waitFor({ timeout: 120_000 })
  return result.evaluate(row => ({
    codes: [...row.querySelectorAll('[data-testid=photo-code]')].map(code => code.textContent),
    ms: Number(/(\d+) ms/.exec(row.querySelector('span')?.textContent)?.[1] ?? 0),
  }))
}

/** Counted as wrong only where `index.json` lists as many texts as the picture has codes. */
function wrongTexts(texts, truth, file) {
  const isComplete = file.startsWith('no-code') || (truth?.texts?.length > 0 && truth.texts.length >= (truth.codes ?? 1))
  const plain = text => text.replace(/\r\n?/g, '\n').trim()
  return isComplete ? texts.filter(text => !truth?.texts?.map(plain).includes(plain(text))) : []
}

/** Its folder, and its format where the name starts with one. */
function groupOf(file) {
  const format = /^(aztec|code\d+|datamatrix|pdf417|ean|upc|itf|codabar|databar)/i.exec(basename(file))?.[0]
  return format && !file.startsWith('no-code') ? `${dirname(file)}, ${format}` : dirname(file)
}

test('photos: how many are read', async ({ newPhone }) => {
  if (!folder) return console.log('To count the photos read, give a folder: npm run bench:scanner -- FOLDER')
  const files = readdirSync(folder, { recursive: true })
    .filter(file => /\.(jpe?g|png|webp|gif)$/i.test(file))
    .sort()
  const index = existsSync(join(folder, 'index.json')) ? JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')) : []
  const [stock, foyer] = [await newPhone(), await newPhone()]
  await openStock(stock, 'photos')
  await foyer.open('/diagnostics')
  await foyer.readyForOffline()

  const results = []
  for (const [place, file] of files.entries()) {
    const [theirs, { codes, ms }] = await Promise.all([
      readWithStock(stock, join(folder, file)),
      readWithFoyer(foyer, join(folder, file), place),
    ])
    const truth = index.find(row => row.file === file)
    const wrong = wrongTexts(codes, truth, file)
    if (wrong.length > 0) console.log(`${file}: Foyer read ${JSON.stringify(wrong)}`)
    if (theirs.length > 0 && codes.length === 0) console.log(`${file}: only stock read it`)
    results.push({ file, theirs, codes, ms, wrong, theirWrong: wrongTexts(theirs, truth, file) })
  }

  const rows = {}
  for (const [name, group] of Map.groupBy(results, ({ file }) => groupOf(file))) {
    const count = key => group.filter(result => result[key].length > 0).length
    const times = group.map(({ ms }) => ms)
    rows[name] = {
      pictures: group.length,
      stock: count('theirs'),
      Foyer: count('codes'),
      '× stock': round(count('codes') / count('theirs'), 2),
      'stock wrong': count('theirWrong'),
      'Foyer wrong': count('wrong'),
      'median ms': quantile(times, 0.5),
      'longest ms': Math.max(...times),
    }
  }
  console.table(rows)
})
