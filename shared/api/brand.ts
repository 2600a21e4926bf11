import * as v from 'valibot'
import { oneOf, rule, text } from '../fields'
import { LIMITS } from '../limits'
import { organiser, type Operations } from './operation'
import { param } from './query'
import { Created } from './replies'

/** An event's settings for its look and its privacy notice. A `color` of `null` is Foyer's own. */
export const BrandSettings = v.object({
  color: v.nullable(v.pipe(v.string(rule('not_color')), v.regex(/^#[\da-f]{6}$/i, rule('not_color')), v.toLowerCase())),
  privacyNotice: text(LIMITS.noteLength),
  privacyUrl: v.pipe(text(LIMITS.codeLength), v.regex(/^(https?:\/\/\S+)?$/i, rule('not_website'))),
})

/** What anyone may see of it. A phone may hold an event from a server that had none of these. */
export const Brand = v.object({
  color: v.nullish(v.string()),
  logoId: v.nullish(v.string()),
  privacyNotice: v.optional(v.string()),
  privacyUrl: v.optional(v.string()),
})
export type Brand = v.InferOutput<typeof Brand>

export const LOGO_SIZES = ['screen', 'print'] as const
export type LogoSize = (typeof LOGO_SIZES)[number]

export const BRAND_OPERATIONS = {
  'PUT /events/:event/logo': {
    summary: "Set an event's logo from a PNG, JPEG or SVG file",
    who: organiser,
    body: 'file',
    maxBytes: LIMITS.logoBytes,
    reply: Created,
  },
  'DELETE /events/:event/logo': { summary: "Remove an event's logo", who: organiser, status: 204 },
  'GET /logos/:logo': {
    summary: "A logo, by its event's `logoId`",
    who: 'anyone',
    query: v.object({ size: param('`screen` is small and has a background; `print` is large.', oneOf(LOGO_SIZES), 'screen') }),
    reply: 'image/png',
  },
} as const satisfies Operations
