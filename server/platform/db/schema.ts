import type { Kysely, Transaction } from 'kysely'
import type { Cause, Direction, EntryRule, GuestStatus, Outcome } from '#shared/admission/model'
import type { AuditKind } from '#shared/api/audit'
import type { Grant } from '#shared/api/pairing'
import type { LogOutcome } from '#shared/api/scans'
import type { EntrySource } from '#shared/leads/model'
import type { Chooser } from '#shared/leads/sharing'
import type { Role } from '#shared/roles'
import type { IntegrationTables } from './integration-rows'

// Types that SQLite and PostgreSQL read alike: times are UTC milliseconds, flags are integers, lists are JSON text.
export type Flag = 0 | 1
type Json = string

export interface EventRow {
  id: string
  name: string
  timezone: string
  demo: Flag
  ticketPrefixes: Json
  formats: Json
  sharedFields: Json
  sharesByDefault: Flag
  /** Stands get nothing by a guessable code whose guest also has a safe one. */
  closesGuessableCodes: Flag
  startsOn: string | null
  endsOn: string | null
  dayStartsAt: string
  language: string
  doorFields: Json
  ticketDays: Json
  color: string | null
  logoId: string | null
  privacyNotice: string
  privacyUrl: string
  deleteOn: string | null
  /** Set while its rows are being deleted. It then counts as gone. */
  deletedAt: number | null
  /** Changes with the calendar and with every gate, area and session. */
  venueTag: string
  /** The last number handed out by `inEvent`. */
  counter: number
  createdAt: number
}

/** Two PNGs, in the sizes of `LOGO_SIZES`. */
export interface LogoRow {
  id: string
  eventId: string
  screen: Buffer
  print: Buffer
}

/** All that stays of a deleted event, so that phones and a restore can learn of it. */
export interface DeletedEventRow {
  id: string
  deletedAt: number
  /** When the last trace of its rows had left the database. */
  finishedAt: number | null
}

export interface GateRow {
  id: string
  eventId: string
  seq: number
  name: string
  entry: EntryRule
  ticketTypes: Json
  hours: Json
  areaId: string | null
  requires: Json | null
  /** A removed gate is kept: the log names it, and an offline door may still send its scans. */
  removedAt: number | null
}

/** An area, or with a `roomId` and `hours` a session in that area. A removed one is kept, as a gate is. */
export interface AreaRow {
  id: string
  eventId: string
  seq: number
  name: string
  capacity: number | null
  roomId: string | null
  hours: Json | null
  requires: Json | null
  removedAt: number | null
}

/** Follows from the scan log. `day` is '' in an event without dates. */
export interface OccupancyRow {
  eventId: string
  areaId: string
  day: string
  inside: number
  /** At least the most that were inside at once. */
  peak: number
  /** The fewest seats that any of these admissions was judged by. Up to that many, none is an excess. */
  capacity: number | null
}

export interface GuestRow {
  id: string
  eventId: string
  seq: number
  /** The event's counter at the last change that a door must hear of. */
  version: number
  /** The same for stands, which hear nothing of check-ins. */
  detailsVersion: number
  name: string
  email: string
  company: string
  ticketType: string
  status: GuestStatus
  shares: Flag
  sharesBy: Chooser
  sharesAt: number
  /** Shown at the door with the verdict, such as "VIP" or "Check ID". */
  attention: string
  /** The guest list's other columns, by heading. */
  extra: Json
  /** What the guest list says about the details that were changed by hand. */
  edits: Json
  search: string
  /** How many people the ticket is for. */
  admits: number
  /** These three are the guest's `whereabouts`, kept here to be counted quickly. `peopleInside` reads them. */
  checkedInAt: number | null
  inside: number
  insideAt: number | null
  erasedAt: number | null
}

/** What an organiser or a guest list says about a guest. */
export type GuestDetails = Pick<
  GuestRow,
  'name' | 'email' | 'company' | 'ticketType' | 'status' | 'shares' | 'attention' | 'extra' | 'admits'
>

export interface CodeRow {
  eventId: string
  code: string
  folded: string
  guestId: string
  seq: number
  revokedAt: number | null
}

/** What an erased guest is recognised by, as a one-way digest. */
export interface ErasureRow {
  eventId: string
  digest: string
  guestId: string
}

export interface ExhibitorRow {
  id: string
  eventId: string
  seq: number
  /** The event's counter at the last change of its name, place or email, or at its removal. */
  version: number
  name: string
  /** The name that it was added or last imported under. An import finds it by this after it has been renamed. */
  listedName: string
  hall: string
  number: string
  email: string
  profile: Json
  /** For this stand's seals and marks. */
  salt: string
  /** How far the organiser has raised its limit on guessable codes, and for which day. */
  extraGuests: number
  extraDay: string | null
  /** The event's counter when its leads were last exported. */
  exportedVersion: number
  /** A deleted stand keeps its row, without email and profile, because the scan log names it. */
  removedAt: number | null
}

/** A stand has learnt this guest by a guessable code. */
export interface DisclosureRow {
  eventId: string
  exhibitorId: string
  guestId: string
  /** The venue's date on which it counts against the stand's limit, or '' if on none. */
  day: string
  /** The organiser allowed it, so it holds for a closed code too. */
  allowed: Flag
}

export interface BroadcastRow {
  id: string
  eventId: string
  seq: number
  name: string
  hall: string
  language: string
  /** Holds the key of an encrypted broadcast. */
  uri: string
}

/** An organiser's `eventId` is null, unless it is limited to that event. */
export interface GrantRow extends Grant {
  forbidsOverride: Flag
}

export interface InviteRow extends GrantRow {
  id: string
  codeHash: string
  keyHash: string
  /** `code.key`. Only an invite that was made in bulk keeps it, so that it can be handed out again. */
  secret: string | null
  reusable: Flag
  /** A device's id, or `SERVER_START`. Null for the admin token, `foyer invite`, and invites from before migration 005. */
  madeBy: string | null
  createdAt: number
  expiresAt: number | null
  spentAt: number | null
  revokedAt: number | null
}

export interface DeviceRow extends GrantRow {
  id: string
  name: string
  inviteId: string
  nonceHash: string
  tokenSalt: string
  tokenHash: string
  createdAt: number
  lastSeenAt: number
  unsent: number
  /** What its app said at its last sync. */
  syncVersion: number | null
  /** Whether it then said that it can work offline. Older apps do not say. */
  ready: Flag | null
  /** The words of its name, as a guest's are kept. Null for a guest's phone, which is found by its guest. */
  search: string | null
  revokedAt: number | null
}

export interface ScanRow {
  id: string
  eventId: string
  seq: number
  deviceId: string
  code: string
  guestId: string | null
  /** A door's scan has a gate and a direction; an exhibitor's has a stand. */
  gateId: string | null
  direction: Direction | null
  exhibitorId: string | null
  /** The area or the session that it counts in. Null for the grounds. */
  areaId: string | null
  /** The gate's rule, the ticket's size and the area's seats when the scan arrived, so that a later change flags no earlier entry. */
  entry: EntryRule | null
  admits: number
  capacity: number | null
  /** `claimedAt`, capped at `receivedAt`. */
  scannedAt: number
  claimedAt: number
  receivedAt: number
  /** The server's first answer. It never changes. */
  outcome: LogOutcome
  cause: Cause | null
  shown: Outcome | null
  /** Why the door admitted a guest whom the rules refuse. */
  override: string | null
  /** In an undo: the scan that it takes back, which may not have arrived yet. */
  undoes: string | null
  undone: Flag
  /** Which way the effective verdict let someone pass, unless it was undone. */
  passed: Direction | null
  /** An admission that the guest's own ticket and history refuse, one that found no seat, and either of the two. */
  breaksRule: Flag
  breaksSeats: Flag
  conflict: Flag
  /** When an organiser marked the conflict as seen. */
  reviewedAt: number | null
}

/** Something that a stand learnt about a person. A lead is all the entries about one person. */
export interface LeadEntryRow {
  id: string
  eventId: string
  seq: number
  /** The event's counter at the last change that the stand's phones must hear of. */
  version: number
  exhibitorId: string
  /** The exhibitor's device, or for a form the guest's. */
  deviceId: string | null
  source: EntrySource
  /** The person is the guest; else the code, until it resolves; else whoever the entry `rootId` named. */
  guestId: string | null
  code: string | null
  rootId: string | null
  mark: string | null
  contact: Json | null
  text: string
  facts: Json
  pictureId: string | null
  writtenAt: number
  /** A deleted entry stays, blank, so that phones hear of it and sending it again stores nothing. */
  deleted: Flag
  /** The stand may not yet learn whose code it is. */
  heldBack: Flag
}

export interface PictureRow {
  id: string
  eventId: string
  seq: number
  exhibitorId: string
  type: string
  bytes: Buffer
}

/** A guest's last word about one stand. The subject is the guest, or the device of one who joined by a poster. */
export interface WithdrawalRow {
  eventId: string
  seq: number
  subjectId: string
  exhibitorId: string
  withdrawn: Flag
  at: number
}

/** Only `changes` and `changesSearch` may hold anything personal of a guest, and only with a `guestId`. */
export interface AuditRow {
  id: string
  /** Null for what concerns the whole installation. */
  eventId: string | null
  seq: number
  at: number
  deviceId: string | null
  deviceName: string | null
  role: Role | null
  action: string
  params: Json
  kind: AuditKind
  subjectId: string | null
  subjectName: string | null
  guestId: string | null
  /** The ids that a bulk action named, separated by spaces. */
  bulkIds: string
  changes: Json
  search: string
  changesSearch: string
}

export interface Schema extends IntegrationTables {
  settings: { key: string; value: string }
  events: EventRow
  logos: LogoRow
  deletedEvents: DeletedEventRow
  deletedDevices: { tokenHash: string }
  gates: GateRow
  areas: AreaRow
  occupancy: OccupancyRow
  guests: GuestRow
  codes: CodeRow
  erasures: ErasureRow
  exhibitors: ExhibitorRow
  broadcasts: BroadcastRow
  invites: InviteRow
  devices: DeviceRow
  scans: ScanRow
  leadEntries: LeadEntryRow
  disclosures: DisclosureRow
  pictures: PictureRow
  withdrawals: WithdrawalRow
  audit: AuditRow
}

export type Db = Kysely<Schema>
export type Trx = Transaction<Schema>

export function flag(value: boolean | undefined): Flag {
  return value ? 1 : 0
}

/** A time column as the API gives it. */
export function isoOrNull(at: number | null): string | null {
  return at === null ? null : new Date(at).toISOString()
}
