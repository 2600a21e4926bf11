import { defineEventHandler, setResponseHeader } from 'h3'
import { OPERATIONS } from '#shared/api/operations'
import { refusal } from '#server/platform/refusal'

const ROUTES = Object.keys(OPERATIONS).map(name => {
  const [method = '', path = ''] = name.split(' ')
  return { method, pattern: new RegExp(`^/api/v1${path.replaceAll('.', '\\.').replace(/:\w+/g, '[^/]+')}/?$`) }
})

// Without this, the app's page would answer a mistyped route or method with 200.
export default defineEventHandler(http => {
  const [path = ''] = http.path.split('?')
  if (!/^\/api(\/|$)/.test(path)) return
  const methods = ROUTES.filter(({ pattern }) => pattern.test(path)).map(({ method }) => method)
  if (methods.includes(http.method)) return
  if (methods.length === 0) throw refusal('not_found.route')
  setResponseHeader(http, 'allow', methods.join(', '))
  throw refusal('wrong_method', { allowed: methods.join(' or '), method: http.method })
})
