import { isBroadcastCode } from './parse'

/** What the organiser adds to a transmitter's code. */
export interface Placing {
  hall: string
  language: string
}

/** In the fragment, the broadcast's code reaches no server. */
export function listenPath(uri: string, placing?: Placing): string {
  const query = placing ? `?${new URLSearchParams({ hall: placing.hall, language: placing.language })}` : ''
  // Half a surrogate pair cannot be encoded. Older iPhones lack toWellFormed.
  return `/listen${query}#${encodeURIComponent(uri.replace(/\p{Cs}/gu, '\ufffd'))}`
}

/** The standard code, whether it stands alone or in a link to the listening page. */
export function broadcastCodeIn(text: string): string | undefined {
  const fragment = /^(?:https?:\/\/[^/]+)?\/listen\/?(?:\?[^#]*)?#(.+)$/i.exec(text.trim())?.[1]
  try {
    const code = fragment ? decodeURIComponent(fragment) : text.trim()
    return isBroadcastCode(code) ? code : undefined
  } catch {
    return undefined
  }
}
