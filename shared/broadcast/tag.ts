import { readableText, utf8 } from './bytes'
import { broadcastCodeIn } from './link'

// Android's Bluetooth app looks for the standard code in a record of this type.
const MEDIA_TYPE = 'application/vnd.bluetooth.le.oob'

/** An NFC tag holds what a sign does. The link comes first: phones act on the first record, and all of them can open a link. */
export function tagRecords({ uri, url }: { uri: string; url: string }) {
  return [
    { recordType: 'url', data: url },
    { recordType: 'mime', mediaType: MEDIA_TYPE, data: utf8(uri) },
  ]
}

/** The room that those records take on a tag, at most: each has a header of 6 bytes and its type, and the message one of 5. */
export function tagBytes({ uri, url }: { uri: string; url: string }): number {
  return 5 + (6 + 2 + url.length) + (6 + MEDIA_TYPE.length + uri.length)
}

/** Makers of tags put the code into text, URL and MIME records alike. */
export function broadcastOnTag(payloads: Uint8Array[]): string | undefined {
  return payloads.map(payload => broadcastCodeIn(readableText(payload) ?? '')).find(Boolean)
}
