import { once } from 'node:events'
import * as http from 'node:http'
import * as https from 'node:https'
import { text } from 'node:stream/consumers'

/** A request with any headers, `Host` among them. Its body follows when `end` is called. */
export function begin(url, options) {
  const request = (url.startsWith('https') ? https : http).request(url, { rejectUnauthorized: false, agent: false, ...options })
  const answer = once(request, 'response').then(async ([response]) => ({
    status: response.statusCode,
    headers: response.headers,
    body: await text(response),
  }))
  return { request, answer, end: body => (request.end(body && JSON.stringify(body)), answer) }
}

/** The JSON lines among what a server has printed. */
export const logOf = server => Array.from(server.output().matchAll(/\{"level".*\n/g), ([line]) => JSON.parse(line))
