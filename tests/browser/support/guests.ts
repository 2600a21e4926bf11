/** One more guest, for a step of a journey that needs a badge that no earlier step has scanned. */
export const guestCalled = (name, more) => ({ code: `TICKET-${name.toUpperCase().replaceAll(' ', '-')}`, name, ...more })
