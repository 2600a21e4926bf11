import type { Field } from '#shared/api/import'
import { searchTerms } from '#shared/search'

/** Of several columns with one meaning, the lowest rank is taken. */
export interface Meaning {
  field: Field
  rank: number
}

/** A code of this rank may be an order's and not the ticket's. */
export const DOUBTFUL_CODE = 30
const BUYER_RANK = 100

const GUEST =
  /^(attendees?|guests?|participants?|visitors?|delegates?|registrants?|(ticket)?holder|person|contact|your|ihre?|deine?|teilnehme(r|rs|rin|rinnen|nde|nden)|gast(es?)?|besucher(s|in|innen)?|(ticket)?inhaber(in)?)$/
const GUEST_COMPOUND = /^(attendee|guest|participant|visitor|teilnehmer(innen)?|gaste?|besucher)(?=.{4})/
const BUYER = /^(buyers?|purchasers?|invoice|billing|customers?|kaufers?|kauferin|besteller(s|in)?|kunden?|rechnung(sadresse)?)$/
const FILLER = /^(of|the|des|der|in|innen|s|optional|required|pflichtfeld)$/

const NUMBER = '(number|nummer|no|nr|num|id)'
const whole = (pattern: string) => new RegExp(`^(${pattern.replaceAll('#', NUMBER)})$`)

/** Patterns for a heading without case, accents, spaces and punctuation, the surest first. */
const PATTERNS = Object.entries({
  code: [
    '(ticket|qrcode)?secret|ticket(code|geheimnis)|(ticket)?(qr|qrcode|barcode|strichcode)(#|url|link|data|value|wert|text|inhalt)?',
    '(booking|buchungs|badge|checkin|access|entry|admission|einlass|eintritts|zugangs|scan|registration|anmelde)?code|publicid|offentlicheid',
    '(ticket|badge|karten|eintrittskarten|ausweis)(#|reference|ref|url|link)|checkin(url|link)',
    '(booking|buchungs|registration|registrierungs|anmelde|confirmation|bestatigungs|reservation|reservierungs)(#|reference|referenz|ref|code)|reference|referenz',
  ],
  name: [
    '(full|complete|vollstandiger|voller|ganzer)?(name|namen|names)|vor(name)?(und)?nachname|first(name)?(and)?lastname|nachnamevorname',
    '(badge|display)name|nom|nombre|nome|naam|ansprechpartner(in)?',
  ],
  firstName: ['(name)*(firstnames?|givennames?|forenames?|vornamen?)|first|fname|rufname|prenom|voornaam'],
  lastName: ['(name)*(lastname|familyname|surname|nachname|familienname|zuname)|last|lname|apellidos?|cognome|achternaam'],
  email: ['e?mail(address|adresse|adress|addr)?', '(work|business|primary)email(address)?|courriel|correo'],
  company: [
    '(company|organi[sz]ations?|firma|firmen|unternehmens?)(name)?|name(company|firma|unternehmens)',
    'org|employer|institution|affiliation|business(name)?|arbeitgeber|einrichtung|betrieb|societe|entreprise|empresa|(company|firma|unternehmen)(or|oder)?(organi[sz]ation|institution)',
  ],
  ticketType: [
    '(ticket|badge|pass|registration|karten)(type|typ|art|name|class|category|kategorie|title)|(product|produkt)(name|title)?',
    'tickets?|tickettier|item|artikel|pass|category|kategorie|type|typ|tarif',
  ],
  status: [
    '(ticket|approval|registration|anmelde|teilnahme)?status',
    '(order|booking|bestell|buchungs|payment|zahlungs|rsvp)status|rsvp',
  ],
  paid: ['(is)?paid|bezahlt'],
  blocked: ['(is)?blocked|gesperrt|blockiert|onhold'],
  shares: ['shares?|sharing|teilen'],
  optOut: [
    'optout|widerspruch|donotshare|.*(not|dont|nicht|keine?|optout|widerspruch).*(shar(e|ing)|weiterg|teilen).*|.*(sharing|weitergabe|exhibitors?)(optout|widerspr).*',
  ],
  consent: [
    '.*(shar(e|ed|ing)|weiterg|teilen).*(data|details|contact|info|exhibitor|sponsor|aussteller|consent|erlaubt).*|.*(data|details|daten|consent|exhibitor|einwilligung|zustimmung).*(shar(e|ed|ing)|weiterg|teilen).*|weitergabe|(exhibitor|sponsor|lead|aussteller)s?(consent|optin|einwilligung)',
    'consent|einwilligung|zustimmung|einverstandnis',
  ],
  attention: [
    '(requires|needs)?(special)?attention(note|required)?|(erfordert|benotigt)?(besondere)?aufmerksamkeit(erforderlich)?|achtung|vip|(checkin|door|einlass)(text|note|hinweis)',
  ],
}).flatMap(([field, patterns]) =>
  patterns.map((pattern, rank) => ({ field: field as Field, pattern: whole(pattern), rank: rank * 10 })),
)

const ORDER = whole('(order|bestell|bestellungs|auftrags)(#|code|reference|ref)|apiid|shortid')

function wordsOf(heading: string): string[] {
  return searchTerms(
    heading
      .slice(0, 200)
      .replaceAll('#', ' no ')
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'),
  )
}

export function meaningOf(heading: string): Meaning | undefined {
  if (heading.includes('@')) return undefined
  // Only its punctuation tells this from "Name: Vorname", which is a part of the name.
  if (/^name\s*(,|\/|und)\s*vorname$/i.test(heading)) return { field: 'name', rank: 0 }
  const words = wordsOf(heading)
  const isBuyers = words.some(word => BUYER.test(word))
  const rest = words.filter(
    word => !GUEST.test(word) && !BUYER.test(word) && !FILLER.test(word) && !(isBuyers && word === 'address'),
  )
  const isGuests = words.some(word => GUEST.test(word) || GUEST_COMPOUND.test(word))
  const offset = isBuyers ? BUYER_RANK : isGuests ? -1 : 0
  // "Attendee" alone heads a column of names.
  if (rest.length === 0) return isGuests || isBuyers ? { field: 'name', rank: 20 + offset } : undefined

  const spellings = [words.join(''), rest.join('').replace(GUEST_COMPOUND, '')]
  const found = PATTERNS.find(({ pattern }) => spellings.some(spelling => pattern.test(spelling)))
  if (!found || (isBuyers && found.field === 'code')) return undefined
  // "Guest code" is no surer a code than "Code", but "Attendee email" is surer than "Email".
  return { field: found.field, rank: found.rank + (found.field === 'code' ? 0 : offset) }
}

/** Whether a column numbers a shop's orders, whose tickets carry codes that Foyer must know. */
export function isOrderHeading(heading: string): boolean {
  return ORDER.test(wordsOf(heading).join(''))
}
