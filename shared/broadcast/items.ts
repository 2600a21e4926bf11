import type { Field } from './fields'
import type { Fault } from './model'

type Named = Pick<Field<unknown>, 'label'>

/** A list of `KEY:value` items in any order. What is wrong with the items that are asked for is added to `faults`. */
export function readItems(text: string, separator: string, faults: Fault[]) {
  const items = text.split(separator).map(item => {
    const [key = '', ...value] = item.split(':')
    return { key: key.trim().toUpperCase(), value: value.join(':').trim() }
  })
  const values = (key: string) => items.filter(item => item.key === key).map(({ value }) => value)

  function complain(key: string, { label }: Named, rule: string): void {
    const message = `The ${label} (${key}) ${rule}.`
    if (!faults.some(fault => fault.message === message)) faults.push({ key, message })
  }

  /** A wrong value keeps its place, so that the n-th still belongs to subgroup n. */
  function each<T>(key: string, field: Field<T>): (T | undefined)[] {
    return values(key).map(value => {
      const content = field.read(value, rule => complain(key, field, rule))
      if (content === undefined) complain(key, field, value === '' ? 'is empty' : field.rule)
      return content
    })
  }

  function one<T>(key: string, field: Field<T>): T | undefined {
    const found = each(key, field)
    if (found.length > 1) complain(key, field, 'is given more than once')
    return found[0]
  }

  function needed<T>(key: string, field: Field<T>): T | undefined {
    if (values(key).length === 0) complain(key, field, 'is missing')
    return one(key, field)
  }

  return { values, complain, each, one, needed }
}

export type Items = ReturnType<typeof readItems>
