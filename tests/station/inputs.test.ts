import { execFileSync } from 'node:child_process'
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { folderForTest } from '../support/running-server'
import { plugInPort, startOnTerminal, startStation, until } from './station'

// From linux/input-event-codes.h.
const KEY = {
  1: 2,
  minus: 12,
  y: 21,
  brace: 27,
  enter: 28,
  ctrl: 29,
  a: 30,
  shift: 42,
  z: 44,
  m: 50,
  alt: 56,
  caps: 58,
  pad5: 76,
  pad6: 77,
}

function record(type, code, value) {
  const bytes = Buffer.alloc(24)
  bytes.writeUInt16LE(type, 16)
  bytes.writeUInt16LE(code, 18)
  bytes.writeInt32LE(value, 20)
  return bytes
}
const key = (name, value) => [record(4, 4, 0x70004), record(1, KEY[name], value), record(0, 0, 0)]
const tap = (...names) => names.flatMap(name => [...key(name, 1), ...key(name, 0)])
const holding = (modifier, ...names) => [...key(modifier, 1), ...tap(...names), ...key(modifier, 0)]

it('binary noise and an endless line each get one error, and the next code is read', async () => {
  const station = startStation(['--print'])
  station.type(Buffer.from([0x41, 0x00, 0xff, 0x01, 0x0a, 0xc3, 0x28, 0x0a]))
  station.type('FIRST\r\n')
  station.type(Buffer.alloc(8_000_000, 'x'))
  await station.says(/too long/)
  const { status, stdout, stderr } = await station.end('\n\x02]Q1SECOND\x03\r\n\nZoë')
  expect([status, stdout]).toEqual([0, 'FIRST\nSECOND\nZoë\n'])
  expect(stderr.match(/binary data|too long/g)).toEqual(['binary data', 'binary data', 'too long'])
})

it('-n stops after that many codes, and fails where there are fewer', async () => {
  const station = startStation(['-n', '2'])
  station.type('A\nB\nC\n')
  expect([await station.closed, station.stdout]).toEqual([0, 'A\nB\n'])
  expect(await startStation(['-n', '1']).end()).toMatchObject({ status: 1, stdout: '' })
})

it('reads a terminal, without its arrow keys, until Ctrl+C', async () => {
  const station = startOnTerminal(['--print', '--json'])
  station.type('AB\x1b[A12\r')
  await station.says(/"code":"AB12"/, 'stdout')
  station.type('\x03')
  expect(await station.closed).toBe(0)
})

it('reads serial ports that come and go, beside standard input', async () => {
  const path = join(folderForTest(), 'port')
  const station = startStation(['--print', '--serial', `${path}@115200`, '--stdin', '--gap', '100'])
  await station.says(/Waiting for/)
  const port = plugInPort(path)
  await station.says(/at 115200 baud/)
  expect(execFileSync('stty', ['-F', path, 'speed'], { encoding: 'utf8' })).toBe('115200\n')
  port.type('ONE\rNO-SUFFIX')
  await station.says(/NO-SUFFIX/, 'stdout')
  port.type(Buffer.from([0xfe, 0x00, 0x80]))
  await station.says(/binary data/)
  rmSync(path)
  await port.kill()
  await station.says(/unplugged/)

  const again = plugInPort(path)
  await station.says(/baud[^]*baud/)
  again.type('TWO\r')
  await station.says(/TWO/, 'stdout')
  station.type('THREE\n')
  await until(() => expect(station.stdout).toBe('ONE\nNO-SUFFIX\nTWO\nTHREE\n'))
  expect(await station.kill('SIGTERM')).toBe(0)
})

it('finds input devices by name when they are plugged in, and keeps the keys of each apart', async () => {
  const root = folderForTest()
  const env = { FOYER_DEVICE_ROOT: root }
  function plugIn(event, name) {
    for (const folder of ['dev/input', `sys/class/input/${event}/device`]) mkdirSync(join(root, folder), { recursive: true })
    execFileSync('mkfifo', [join(root, 'dev/input', event)])
    writeFileSync(join(root, `sys/class/input/${event}/device/name`), `${name}\n`)
    return (...records) => appendFileSync(join(root, 'dev/input', event), Buffer.concat(records.flat()))
  }
  const station = startStation(['--print', '--device-name', 'barcode'], { env })
  await station.says(/Waiting for an input device named "barcode"/)
  const [left, right] = [plugIn('event3', 'Left BARCODE'), plugIn('event4', 'Right Barcode'), plugIn('event5', 'Keyboard')]
  await station.says(/(Reading.*not grabbed[^]*){2}/)

  const code = Buffer.concat([
    ...holding('shift', 'z', 'y'),
    ...tap('minus', 1),
    ...holding('ctrl', 'brace'),
    ...tap('m', 'enter'),
  ])
  left(code.subarray(0, 100))
  right(tap('caps', 'a', 1, 'caps'), holding('alt', 'pad6', 'pad5'), tap('enter'))
  await station.says(/A1A/, 'stdout')
  left(code.subarray(100))
  await station.says(/m\n/, 'stdout')
  right(tap('a'), record(0, 3, 0), tap('a', 'enter'))
  await station.says(/lost some keys/)
  right(Buffer.alloc(101, 0xfe))
  await station.says(/no input events/)
  right(tap('enter', 'z', 'enter'))
  await until(() => expect(station.stdout).toBe('A1A\nZY-1\x1dm\nz\n'))
  expect(station.stderr).not.toContain('Keyboard')
  expect((await startStation(['--list-devices'], { env }).end()).stdout).toMatch(/event5 +Keyboard/)

  rmSync(join(root, 'dev/input/event3'))
  await station.says(/Left BARCODE was unplugged/)
})

it('reads a device by its path, and says why another cannot be read', async () => {
  const folder = folderForTest()
  const [device, plain] = [join(folder, 'scanner'), join(folder, 'plain')]
  writeFileSync(device, '')
  writeFileSync(plain, '')
  const station = startStation(['-n', '1', '--device', device, '--serial', plain])
  await station.says(/Cannot read .*plain.*stty/)
  appendFileSync(device, Buffer.concat(tap('a', 1, 'enter')))
  expect([await station.closed, station.stdout]).toEqual([0, 'a1\n'])
})
