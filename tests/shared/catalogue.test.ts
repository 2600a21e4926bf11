import { globSync, readFileSync } from 'node:fs'
import { compile } from '@intlify/core-base'
import { describe, expect, it } from 'vitest'
import { formatList, formatPercent, t } from '#shared/i18n'
import { describeDay, describeMoment } from '#shared/time'
import command from '../../i18n/locales/command/en.json'
import app from '../../i18n/locales/en.json'

const FOLDERS =
  'bin bluetooth cli components composables layouts middleware offline pages plugins scanner scripts server service-worker shared stores'
const source = globSync(['*.vue', ...FOLDERS.split(' ').map(folder => `${folder}/**/*.{ts,mjs,vue}`)])
  .map(file => readFileSync(file, 'utf8'))
  .join('\n')

const flatten = (messages, prefix = '') =>
  Object.entries(messages).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  )
const messages = flatten({ ...app, command })

describe('the catalogue', () => {
  it('has no key that the source does not use', () => {
    const literals = new Set(source.match(/(?<=['"`])[\w.-]+(?=['"`])/g))
    const prefixes = [...new Set(source.match(/(?<=`)[\w.]+\.(?=\$\{)/g))].filter(prefix => prefix !== 'errors.')
    const isUsed = key => literals.has(key) || prefixes.some(prefix => key.startsWith(prefix))
    // A refusal, a problem and a schema name their key without `errors.`.
    const unused = messages.map(([key]) => key).filter(key => !isUsed(key) && !isUsed(key.replace(/^errors\./, '')))
    expect(unused).toEqual([])
  })

  it('has only messages that compile', () => {
    const faults = []
    for (const [key, message] of messages)
      compile(message, { key, locale: 'en', warnHtmlMessage: false, onError: error => faults.push(`${key}: ${error.message}`) })
    expect(faults).toEqual([])
  })

  it('gives a message with plural forms each form that English has', () => {
    const { pluralCategories } = new Intl.PluralRules('en').resolvedOptions()
    const formsOf = message => message.replaceAll(/\{'.*?'\}/g, '_').split('|').length
    expect(messages.filter(([, message]) => ![1, pluralCategories.length].includes(formsOf(message)))).toEqual([])
  })
})

describe('English', () => {
  it('chooses a plural by its count, and groups thousands', () => {
    expect([0, 1, 3000].map(count => t('scans.count', { count }))).toEqual(['0 scans', '1 scan', '3,000 scans'])
  })

  it('writes days, times, lists and percentages the British way', () => {
    const evening = Date.parse('2027-03-15T20:05:00Z')
    expect(describeDay('2027-03-15')).toBe('Mon 15 Mar')
    expect(describeMoment(evening, 'Europe/Berlin', evening)).toBe('21:05')
    expect(describeMoment('2027-03-15T23:05:00Z', 'Europe/Berlin', evening)).toBe('16 Mar 00:05')
    expect(formatList(['a', 'b', 'c'])).toBe('a, b and c')
    expect(formatPercent(338 / 3000)).toBe('11%')
  })
})
