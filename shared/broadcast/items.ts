import type { Fault, Rule } from './faults'
import type { Field } from './fields'

/** A list of `KEY:value` items in any order. What is wrong with the items that are asked for is added to `faults`. */
export function readItems(text: string, separator: string, faults: Fault[]) {
  const items = text.split(separator).map(item => {
    const [key = '', ...value] = item.split(':')
    return { key: key.trim().toUpperCase(), value: value.join(':').trim() }
  })
  const values = (key: string) => items.filter(item => item.key === key).map(({ value }) => value)

  function report(key: string, field: Pick<Field<unknown>, 'name'>, rule: Rule): void {
    const fault = { key, field: field.name, ...rule }
    if (!faults.some(other => JSON.stringify(other) === JSON.stringify(fault))) faults.push(fault)
  }

  /** A wrong value keeps its place, so that the n-th still belongs to subgroup n. */
  function each<T>(key: string, field: Field<T>): (T | undefined)[] {
    return values(key).map(value => {
      const content = field.read(value, rule => report(key, field, rule))
      if (content === undefined) report(key, field, value === '' ? { code: 'empty' } : field.rule)
      return content
    })
  }

  function one<T>(key: string, field: Field<T>): T | undefined {
    const found = each(key, field)
    if (found.length > 1) report(key, field, { code: 'repeated' })
    return found[0]
  }

  function required<T>(key: string, field: Field<T>): T | undefined {
    if (values(key).length === 0) report(key, field, { code: 'missing' })
    return one(key, field)
  }

  return { values, report, each, one, required }
}

export type Items = ReturnType<typeof readItems>
