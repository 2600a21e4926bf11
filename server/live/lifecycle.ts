import { channel, subscribe } from 'node:diagnostics_channel'

// The command and the app are separate bundles in one process. Named channels are what they have in common.
const [START, STOP] = ['foyer:start', 'foyer:stop']

/** The server listens, and its flags are in the environment. */
export const announceStart = () => channel(START).publish(undefined)
export const announceStop = () => channel(STOP).publish(undefined)

export const onStart = (listener: () => void) => subscribe(START, listener)
export const onStop = (listener: () => void) => subscribe(STOP, listener)
