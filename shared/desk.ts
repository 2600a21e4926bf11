// What counts as the desk. Only the devices that use it download it. The build imports this file too.

/** For a page's address, or its file's path below `pages`. */
export const isDeskPath = (path: string): boolean => /^\/(organiser|help-desk)([/.?]|$)/i.test(path)

export const usesDesk = (role: string | undefined): boolean => role === 'organiser' || role === 'help_desk'

/** The build gives the desk's code and texts this name, and the service worker leaves them out of a door's install. */
export const DESK_FILE_NAME = '_nuxt/desk-[hash].js'

export const isDeskFile = (path: string): boolean => /(^|\/)desk[-.][\w-]+\.(js|css)$/.test(path)
