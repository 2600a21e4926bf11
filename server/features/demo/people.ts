// The full demo's invented guests and companies.
import { newBookingCode } from '#shared/codes/booking'
import { t } from '#shared/i18n'
import { searchTerms } from '#shared/search'
import type { Dice } from './dice'

const list = (text: string) => text.split(', ')

/** First names and last names that go together. */
const NAMES = [
  [
    'Olivia, James, Grace, Henry, Chloe, Samuel, Ruth, Daniel, Hannah, Marcus, Erin, Owen, Naomi, Felix, Imogen, Callum, Tessa, Aaron',
    "Bennett, Clarke, O'Connell, Hughes, Fletcher, Morgan, Reid, Ashworth, Palmer, Doyle, Sinclair, Webb, Holloway, Carter-Finch, Nash, MacLeod, Pryce, Thornton, Ellis, Whitaker",
  ],
  [
    'Lena, Jonas, Katrin, Matthias, Annika, Björn, Friederike, Lukas, Sanne, Joost, Ingrid, Søren, Maja, Henrik, Birgit, Emil',
    'Müller, Schäfer, Lindqvist, van der Berg, Hoffmann, Krüger, de Vries, Nygaard, Weiß, Baumgartner, Sørensen, Vogel, Åkesson, Jansen, Neumann, von Hohenberg-Lichtenau',
  ],
  [
    'Lucía, Mateo, Inês, João, Camila, Andrés, Valentina, Tiago, María José, Diego, Beatriz, Joaquín, Paloma, Nuno',
    'García, Fernández Ruiz, Oliveira, Muñoz, Carvalho, Herrera, Gonçalves, Navarro, Ibáñez, Pereira da Silva, Castillo, Vargas, Moreno, Teixeira',
  ],
  [
    'Élodie, Mathieu, Giulia, Lorenzo, Camille, François, Chiara, Matteo, Anaïs, Jean-Luc, Francesca, Théo',
    "Lefèvre, Rossi, Moreau, Bianchi, Dubois, D'Angelo, Girard, Conti, Marchand, Esposito, Rousseau, Ferraro, Benoît, Lombardi",
  ],
  [
    'Priya, Arjun, Ananya, Rohan, Kavya, Vikram, Meera, Sanjay, Divya, Imran, Nisha, Karthik',
    'Sharma, Patel, Iyer, Chatterjee, Nair, Reddy, Kapoor, Venkataraman, Singh, Desai, Menon, Bose',
  ],
  ['Wei, Xin, Jun, Li Na, Hao, Yan, Ming, Shu, Kai, Ting', 'Chen, Wang, Zhang, Liu, Huang, Lin, Zhou, Wu, Ng, Tan, Ho, Xu'],
  ['Yuki, Haruto, Sakura, Ren, Aiko, Kenji, Hana, Sota', 'Sato, Nakamura, Kobayashi, Watanabe, Ito, Mori, Fujita, Hayashi'],
  [
    'Layla, Omar, Yasmin, Karim, Elif, Emre, Salma, Tariq, Zeynep, Darius',
    'Al-Farsi, Yılmaz, Mansour, Demir, Khalil, Öztürk, Nasser, Rahimi, Şahin, Saleh',
  ],
  [
    'Chidi, Abena, Kwame, Zanele, Tunde, Wanjiru, Sipho, Ngozi, Amadou, Ayo',
    'Adeyemi, Mensah, Dlamini, Kamau, Diallo, Eze, Boateng, Ndlovu, Mwangi, Traoré',
  ],
  [
    'Zofia, Łukasz, Tereza, Marek, Olena, Dmytro, Eszter, Bence, Ioana, Luka',
    'Nowak, Wójcik, Horvat, Kovalenko, Szabó, Popescu, Kovač, Bondar, Mazur, Tóth',
  ],
].map(([first = '', last = '']) => ({ first: list(first), last: list(last) }))

const BRANDS = list(
  'Alder, Northwind, Bluefern, Cobalt, Driftwood, Ember, Fjordline, Granite, Halcyon, Ironbark, Juniper, Kestrel, Lumen, Meridian, ' +
    'Nimbus, Oakhaven, Pinecrest, Quartz, Redwing, Saltmarsh, Tidewater, Umbra, Verdant, Willow, Yarrow, Zephyr, Solvik, Marlowe, ' +
    'Terrano, Hanse, Okapi, Brückner, Castell, Aurelia, Sequoia, Monsoon, Polaris',
)
const TRADES = list(
  'Energy, Robotics, Timber, Textiles, Logistics, Instruments, Packaging, Ceramics, Mobility, Acoustics, Water, Glassworks, Labs, ' +
    'Architects, Systems, Foods, Lighting, Composites, Engineering, Design Studio',
)
const JOBS = list(
  'Buyer, Product manager, Engineer, Managing director, Designer, Head of procurement, Architect, Consultant, Founder, ' +
    'Sales manager, Researcher, Sustainability officer',
)
const DIETS = list('Vegetarian, Vegan, Halal, Gluten-free')
const SHIRTS = list('M, L, S, XL, XS, XXL')

export const FIELDS = { job: 'Job title', shirt: 'Shirt size', diet: 'Diet', workshops: 'Workshops' }
export const WORKSHOPS = list('Repair clinic, Printing with clay, Life-cycle basics, Sensors in an hour')

export interface TicketType {
  name: string
  /** Of 100 guests, how many hold it. */
  share: number
  /** The chance that a holder comes on a day that it is good on. */
  comes: number
  /** The one day that it is good on, from 0. */
  day?: number
  hasLounge?: boolean
  isGroup?: boolean
}

export const ticketTypes = (): TicketType[] => [
  { name: t('defaults.demo.ticketType.visitor'), share: 46, comes: 0.62 },
  { name: 'Day 1', share: 8, comes: 1, day: 0 },
  { name: 'Day 2', share: 13, comes: 1, day: 1 },
  { name: 'Day 3', share: 9, comes: 1, day: 2 },
  { name: 'Student', share: 10, comes: 0.45 },
  { name: 'VIP', share: 5, comes: 0.7, hasLounge: true },
  { name: 'Group', share: 4, comes: 0.5, isGroup: true },
  { name: t('defaults.demo.ticketType.press'), share: 3, comes: 0.55, hasLounge: true },
  { name: t('defaults.demo.ticketType.speaker'), share: 2, comes: 0.85, hasLounge: true },
]

export interface DemoGuest {
  code: string
  name: string
  email: string
  company: string
  type: TicketType
  status: 'valid' | 'cancelled' | 'on hold'
  shares: boolean
  attention: string
  admits: number
  extra: Record<keyof typeof FIELDS, string>
}

export const slugOf = (text: string, separator = '-') => searchTerms(text.replaceAll("'", '')).join(separator)

/** No two are alike, since the two lists' lengths have no common factor. */
export const companyNumber = (index: number) => `${BRANDS[index % BRANDS.length]} ${TRADES[index % TRADES.length]}`

export function inventName(dice: Dice): string {
  const { first, last } = dice.pick(NAMES, 1.4)
  return `${dice.pick(first)} ${dice.pick(last)}`
}

export function inventGuests(dice: Dice, count: number): DemoGuest[] {
  const types = ticketTypes().flatMap(type => Array.from({ length: type.share }, () => type))
  const guests = new Map<string, DemoGuest>()
  const sometimes = (share: number, text: string) => (dice.chance(share) ? text : '')
  while (guests.size < count) {
    const name = inventName(dice)
    const type = dice.pick(types)
    const company = sometimes(type.name === 'Student' ? 0 : 0.95, companyNumber(Math.floor(dice.between(0, 700))))
    const email = `${slugOf(name, '.')}@${company ? slugOf(company) : 'mail'}.example`
    guests.set(email, {
      code: newBookingCode(),
      name,
      email,
      company,
      type,
      status: dice.chance(0.975) ? 'valid' : dice.pick(['cancelled', 'cancelled', 'on hold'] as const),
      shares: dice.chance(0.92),
      attention: type.name === 'Student' ? 'Check student ID' : sometimes(0.01, 'Step-free route'),
      admits: type.isGroup ? dice.pick([2, 3, 3, 4, 5]) : 1,
      extra: {
        job: company && dice.pick(JOBS, 1.5),
        shirt: dice.pick(SHIRTS, 1.8),
        diet: sometimes(0.25, dice.pick(DIETS, 2)),
        workshops: sometimes(0.09, dice.pick(WORKSHOPS)),
      },
    })
  }
  return [...guests.values()]
}
