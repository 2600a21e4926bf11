import { expect, it } from 'vitest'
import { simulate } from './simulate'

const FAULTS = [
  ...['wrong clock', 'clock jump', 'dropped', 'doubled', 'delayed', 'reordered', 'reply lost', 'reply delayed'],
  ...['login page', '503', 'server killed', 'phone killed in mid-send', 'restore', 'paired after the backup'],
]
const DEEDS = [
  ...['verdict of the phone', 'verdict of the server', 'double admission', 'undo', 'admit anyway', 'event switched'],
  ...["station's verdict of the station", "station's verdict of the server"],
  ...['excess in a room', 'second of a group', 'session chosen by hand', 'passage reported on a later day'],
  ...['refused as full', 'refused as not_booked', 'refused as wrong_day'],
  ...['note on a lead', 'card picture', 'contact form', 'choice'],
]
const SMALL = { seed: 3, size: 2, seconds: 40 }
const SLOW_MACHINE_MS = 120_000

it(
  'after every kind of fault, what was confirmed is stored once, devices agree and exactly the wrong admissions are flagged',
  async () => {
    const { breaches, counts } = await simulate({ seed: 1, size: 4, seconds: 90 })
    expect(breaches).toEqual([])
    expect([...FAULTS, ...DEEDS].filter(what => !counts[what])).toEqual([])
  },
  SLOW_MACHINE_MS,
)

it.for([
  {
    name: 'a phone that resends nothing after a restore',
    bug: { phone: ['items.map(queuedAgain)', 'items'] },
    rule: 'stored once',
  },
  {
    name: 'a station that drops its sent scans when it is paired anew after a restore',
    bug: { station: ['tx.clearDrafts()', "await tx.remove(await tx.items({ state: 'sent' }))"] },
    rule: 'stored once',
  },
  {
    name: 'a server that looks for double admissions in the order of arrival',
    bug: { server: ['ordered.slice(0, index)', 'history.slice(0, history.indexOf(ordered[index]))'] },
    rule: 'double admission flagged',
  },
  {
    name: 'a server on which a guest who leaves the grounds keeps a seat',
    bug: { server: ['others.length > inside.length', 'false'] },
    rule: 'right verdict',
  },
])('the simulator catches $name', { timeout: SLOW_MACHINE_MS }, async ({ bug, rule }) => {
  const { breaches } = await simulate({ ...SMALL, bug })
  expect(breaches.map(breach => breach.split(':')[0])).toContain(rule)
})

it('with no bug planted, that small fair holds', { timeout: SLOW_MACHINE_MS }, async () => {
  expect((await simulate(SMALL)).breaches).toEqual([])
})
