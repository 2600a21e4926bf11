import { once } from 'node:events'
import { closeSync, constants, fstatSync, openSync, realpathSync } from 'node:fs'
import { Worker } from 'node:worker_threads'
import { messageOf } from '#shared/problem'
import { notice } from '../output'
import type { Driver } from './driver'
import { splitLines, type Line } from './lines'

const LOOK_EVERY_MS = 500
const NOISE_ENDS_AFTER_MS = 300

// A thread of its own, because the kernel holds only a few dozen key events and a write to disk stalls the main one.
// It polls, because a thread that waits in a read would keep the process from ending.
const READER = `
  const { parentPort, workerData: { fd, path } } = require('node:worker_threads')
  const { fstatSync, readSync, statSync } = require('node:fs')
  const buffer = new Uint8Array(16384)
  const opened = fstatSync(fd)
  setInterval(() => {
    try {
      const length = readSync(fd, buffer)
      if (length > 0) parentPort.postMessage(buffer.slice(0, length))
      else if (opened.isCharacterDevice() || statSync(path).ino !== opened.ino) process.exit()
    } catch (error) {
      if (error.code !== 'EAGAIN') process.exit()
    }
  }, 5)`

/** Reads whatever the drivers find, now or later, for as long as the station runs. */
export function watchDevices(drivers: Driver[], gapMs: number | undefined, emit: (source: string, line: Line) => void): void {
  const open = new Set<string>()
  const lastFaults = new Map<string, string>()

  async function read(driver: Driver, path: string, name: string): Promise<void> {
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY)
    const lines = splitLines(line => emit(name, line))
    const silence = setTimeout(gapMs ? lines.flush : lines.dropNoise, gapMs ?? NOISE_ENDS_AFTER_MS)
    try {
      if (fstatSync(fd).isDirectory()) throw new Error('it is a folder')
      const state = await driver.prepare(path, fd)
      const decode = driver.decoder(lines)
      const reader = new Worker(READER, { eval: true, workerData: { fd, path } })
      reader.on('message', (bytes: Uint8Array) => {
        decode(Buffer.from(bytes))
        silence.refresh()
      })
      await once(reader, 'online')
      lastFaults.delete(path)
      notice(`Reading ${name}, ${state}.`)
      await once(reader, 'exit')
      notice(`${name} was unplugged. Waiting for it.`)
    } finally {
      clearTimeout(silence)
      closeSync(fd)
    }
  }

  function report(path: string, error: NodeJS.ErrnoException): void {
    const advice = error.code === 'EACCES' ? ' Add this user to the group input, or dialout for a serial port.' : ''
    const fault = `Cannot read ${path}: ${messageOf(error).trim()}.${advice}`
    if (lastFaults.get(path) !== fault) notice(fault)
    lastFaults.set(path, fault)
  }

  function look(): void {
    for (const driver of drivers) {
      for (const device of driver.find()) {
        // One device may be found by its name and by a link.
        const path = resolved(device.path)
        if (!path || open.has(path)) continue
        open.add(path)
        read(driver, path, device.name)
          .catch(error => report(path, error))
          .finally(() => open.delete(path))
      }
    }
  }

  for (const driver of drivers) if (driver.find().length === 0) notice(`Waiting for ${driver.wanted}.`)
  look()
  setInterval(look, LOOK_EVERY_MS)
}

function resolved(path: string): string | undefined {
  try {
    return realpathSync(path)
  } catch {
    return undefined
  }
}
