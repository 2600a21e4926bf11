import type { Step } from '~/bluetooth/assistant'
import type { Reason } from '~/bluetooth/failure'

export const STEPS: Record<Exclude<Step, 'idle'>, string> = {
  choosing: 'Choose your earbuds or hearing aid in the list',
  connecting: 'Connecting…',
  joining: 'Looking for the broadcast…',
  playing: 'Playing',
  leaving: 'Leaving…',
  left: 'You have left the broadcast',
}

/** What went wrong, what to do, and the button that does it. Without a button, the code is asked for or nothing here can help. */
export const FAILURES: Record<Reason, { title: string; next: string; button?: string }> = {
  cancelled: {
    title: 'No receiver was chosen',
    next: "If yours was not in the list, switch Bluetooth on and pair it in this computer's settings first.",
    button: 'Choose a receiver',
  },
  blocked: {
    title: 'This browser blocks Bluetooth',
    next: 'Allow Bluetooth for this site in the settings of the browser, or follow the steps below.',
    button: 'Try again',
  },
  unreachable: {
    title: 'The receiver did not connect',
    next: 'Switch it on and bring it close. If it is connected to a phone, disconnect it there.',
    button: 'Choose a receiver',
  },
  no_service: {
    title: 'This device cannot be tuned from here',
    next: 'It offers no broadcast audio to this browser. Choose another, or follow the steps below.',
    button: 'Choose a receiver',
  },
  refused: {
    title: 'The receiver refused',
    next: "Most receivers obey only a paired device. Pair it in this computer's Bluetooth settings.",
    button: 'Try again',
  },
  unreadable: { title: "The receiver's answer made no sense", next: 'Switch it off and on again.', button: 'Try again' },
  full: {
    title: 'The receiver is full',
    next: 'It has no room for another broadcast. Making room removes one that it remembers.',
    button: 'Make room and join',
  },
  code_needed: { title: 'This broadcast needs a code', next: 'Ask for it in the hall, and type it here.' },
  wrong_code: {
    title: 'The code is wrong',
    next: 'The sign may be out of date. Ask for the code in the hall, and type it here.',
  },
  sync_failed: {
    title: 'The receiver could not pick up the broadcast',
    next: 'Move closer to the stage, and check that the broadcast is on.',
    button: 'Try again',
  },
  needs_transfer: {
    title: 'This receiver needs a phone to find broadcasts',
    next: 'A web page cannot do that for it. Follow the steps below.',
  },
  timeout: {
    title: 'The receiver is taking too long',
    next: 'The broadcast may be off or out of range. Move closer to the stage.',
    button: 'Try again',
  },
  stopped: {
    title: 'The sound has stopped',
    next: 'The broadcast has ended or is out of range, or the receiver was set to something else.',
    button: 'Join again',
  },
  lost: {
    title: 'The link to the receiver was lost',
    next: 'It may still be playing. Bring it close and switch it on.',
    button: 'Reconnect',
  },
}
