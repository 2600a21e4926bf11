import type { StandDetails } from '#shared/api/stands'
import { searchTerms } from '#shared/search'

const LEGAL_FORMS = new Set(
  `gmbh mbh ag kg kgaa ohg ug gbr ek ev se co ltd limited llc llp inc corp corporation plc pty sa sas sarl eurl sl slu spa srl
  snc bv nv vof lda ltda ab as aps oy kk`.split(/\s+/),
)
const JOINING_WORDS = new Set(['the', 'and', 'und', 'et'])
// These are written without a space before or after the name.
const UNSPACED_LEGAL_FORMS = /株式会社|有限会社|合同会社|股份有限公司|有限责任公司|有限公司|주식회사|\([株주]\)|شركة/g

/** "Müller", "Mueller" and "Muller" are one word. */
const wordsOf = (text: string) => searchTerms(text.replaceAll('.', '')).map(word => word.replace(/([aou])e/g, '$1'))

/** Equal for names that differ only in case, accents, spaces and punctuation. */
export function nameKey(name: string): string {
  return wordsOf(name).join('') || name
}

/** The words of a name without its legal form: "Müller & Söhne GmbH" is "muller sohne". */
export function companyWords(name: string): string[] {
  const words = wordsOf(name.normalize('NFKC').replace(UNSPACED_LEGAL_FORMS, ' ')).filter(word => !JOINING_WORDS.has(word))
  while (words.length > 1 && LEGAL_FORMS.has(words.at(-1) ?? '')) words.pop()
  return words.length > 0 ? words : [name]
}

export const companyKey = (name: string) => companyWords(name).join('')

/** Equal for "Hall 3, A-07" and "3, a7". Empty where neither is known. */
export function placeKey({ hall, number }: Pick<StandDetails, 'hall' | 'number'>): string {
  const partsOf = (text: string) =>
    searchTerms(text.replace(/^(halle?|stand|booth)\s/i, ''))
      .flatMap(word => word.match(/\d+|\D+/g) ?? [])
      .map(part => part.replace(/^0+(?=\d)/, ''))
  return hall || number ? `${partsOf(hall).join('.')}/${partsOf(number).join('.')}` : ''
}

const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' })

/** A2 comes before A10, and an empty text last. */
export function compareText(one: string, other: string): number {
  return Number(!one) - Number(!other) || collator.compare(one, other)
}

/** The order in which one walks the halls. */
export function compareByPlace(one: StandDetails, other: StandDetails): number {
  return compareText(one.hall, other.hall) || compareText(one.number, other.number) || compareText(one.name, other.name)
}
