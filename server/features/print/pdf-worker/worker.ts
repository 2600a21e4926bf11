import { parentPort, type MessagePort } from 'node:worker_threads'
import type { Answer } from '../jobs'
import { Job } from './job'

// Each job has a port of its own, and is forgotten when that closes.
parentPort?.on('message', (port: MessagePort) => {
  const job = new Job()
  const answer = (message: Answer) => port.postMessage(message)
  port.on('message', ({ step, args }: { step: keyof Job; args: unknown[] }) => {
    try {
      answer({ value: Reflect.apply(job[step], job, args) })
    } catch (error) {
      answer({ error })
    }
  })
})
