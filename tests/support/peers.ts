import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { userInfo } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { findPeer } from '../../scripts/peers.mjs'
import { folderForTest } from './running-server'

/** The path of another project's program. Without it the test is skipped, but in CI it fails. */
export function peerOrSkip(name, skip) {
  const path = findPeer(name)
  if (path) return path
  const message = `${name} is not installed. "npm test" fetches it on Debian; elsewhere, put it on the path.`
  if (process.env.CI) throw new Error(message)
  console.error(`Skipped: ${message}`)
  return skip(message)
}

async function freePort() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Mosquitto for one test. Clients may use only `topics`, until `allow` names others. */
export async function startMosquitto(program, topics) {
  const [folder, port] = [folderForTest(), await freePort()]
  const [config, accessList] = [join(folder, 'mosquitto.conf'), join(folder, 'acl')]
  const writeAccessList = allowed => writeFileSync(accessList, `topic readwrite ${allowed}\n`)
  writeAccessList(topics)
  writeFileSync(config, `listener ${port} 127.0.0.1\nallow_anonymous true\nacl_file ${accessList}\nuser ${userInfo().username}\n`)

  const child = spawn(program, ['-c', config])
  onTestFinished(() => child.kill('SIGKILL'))
  let log = ''
  await new Promise((resolve, reject) => {
    child.stderr.on('data', chunk => (log += chunk).includes(' running') && resolve())
    child.on('error', reject).on('exit', () => reject(new Error(`Mosquitto stopped: ${log}`)))
  })
  return {
    url: `mqtt://127.0.0.1:${port}`,
    allow(allowed) {
      writeAccessList(allowed)
      child.kill('SIGHUP')
    },
  }
}
