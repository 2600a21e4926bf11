import iconv from 'iconv-lite'
import { expect, it } from 'vitest'
import { read } from './read'

const PLAIN = 'code,name,email,company\n007,Zoë Ek,zoe@example.org,"Ek, Berg & Co"\n'
const ZOE = { code: '007', name: 'Zoë Ek', email: 'zoe@example.org', company: 'Ek, Berg & Co', extra: {} }

it.each([
  ['a byte-order mark and Windows line ends', `\uFEFF${PLAIN.replaceAll('\n', '\r\n')}`],
  ["an old Mac's line ends", PLAIN.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\uFEFF${PLAIN}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['UTF-32', iconv.encode(`\uFEFF${PLAIN}`, 'utf-32le')],
  ['decomposed accents', PLAIN.normalize('NFD')],
  ['semicolons', 'code;name;email;company\n007;Zoë Ek;zoe@example.org;Ek, Berg & Co'],
  ['a declared separator', 'sep=:\r\ncode:name:email:company\r\n007:Zoë Ek:zoe@example.org:Ek, Berg & Co'],
  ['tabs and empty rows', '\nCompany\tE-Mail\t NAME \tCode\n\t\t\t\nEk, Berg & Co\tzoe@example.org\t Zoë\u00a0Ek\t007\u200b\n\n'],
  ['titles', `Guests, autumn; final\nEvent name,Fair\n\n${PLAIN}`],
  ['a code kept from calculation', PLAIN.replace('007', '"=""007"""')],
  ['a code fence and a remark', `\`\`\`csv\n${PLAIN}\`\`\`\nExported on Monday`],
  ['a repeated header and a total', `${PLAIN}code,name,email,company\nTotal,1,,\n`],
])('reads the same guest from a list with %s', async (_, file) => {
  expect((await read(file)).guests).toEqual([ZOE])
})

it.each([
  ['windows-1252', ['Zoë Müller-Groß']],
  ['windows-1252', ['Åsa Sørensen', 'Seán O’Brien', 'François Lefèvre', 'João Muñoz']],
  ['windows-1252', ['Niccolò Þórsson', 'Inès Carré', 'JÖRG WEIß']],
  ['windows-1250', ['Łukasz Wałęsa']],
  ['windows-1250', ['Jiří Dvořák']],
  ['windows-1250', ['Petra Černá', 'Ivan Horvatić']],
  ['iso-8859-2', ['Miloš Šťastný', 'Michał Dąbrowski']],
  ['macintosh', ['Zoë Müller-Groß', 'Seán Ek']],
  ['macintosh', ['Jürgen Schäfer']],
  ['macintosh', ['José García']],
  ['cp850', ['Jürgen Schäfer', 'Zoë Groß']],
  ['windows-1254', ['Ayşe Yılmaz', 'Çağla Doğan']],
  ['windows-1257', ['Jānis Bērziņš', 'Rūta Žukauskienė']],
  ['windows-1251', ['Иван Петров']],
  ['windows-1251', ['Олена Шевченко', 'Ольга Кузнецова']],
  ['koi8-r', ['Иван Петров']],
  ['windows-1253', ['Γιώργος Παπαδόπουλος']],
  ['windows-1255', ['דוד כהן', 'שרה לוי']],
  ['windows-1256', ['محمد علي', 'فاطمة حسن']],
  ['shift_jis', ['山田 太郎', '佐藤 さくら']],
  ['gb18030', ['王伟', '张秀英', '刘洋']],
  ['big5', ['陳怡君', '林志明']],
  ['euc-kr', ['김민준', '이서연']],
])('recognises %s in %j, and says what it assumed', async (encoding, names) => {
  const list = await read(iconv.encode(['Name;Code', ...names.map((name, index) => `${name};${index}`)].join('\r\n'), encoding))
  expect(list.guests.map(({ name }) => name)).toEqual(names)
  expect(list.warnings).toEqual([expect.stringContaining(`row 2 says "${names[0]}"`)])
})

it('reads a file in the encoding that it is told', async () => {
  const file = iconv.encode('name\nMăria', 'windows-1250')
  expect(await read(file, { encoding: 'windows-1250' })).toMatchObject({ guests: [{ name: 'Măria' }], warnings: [] })
})

it('keeps a character and a quoted cell whole where the file is read in pieces', async () => {
  const rows = Array.from({ length: 3000 }, (_, index) => `${index},山田𠮷子,"a\n""b"", c"`)
  const { guests } = await read(['code,name,remark', ...rows].join('\r\n'))
  expect(guests).toEqual(rows.map((_, index) => ({ code: `${index}`, name: '山田𠮷子', extra: { remark: 'a\n"b", c' } })))
})

it('keeps commas and quotation marks in a single column of names', async () => {
  expect((await read('Name\nEk, Zoë\nRobert "Bob" Ek')).guests).toMatchObject([{ name: 'Ek, Zoë' }, { name: 'Robert "Bob" Ek' }])
})

it.each([
  ['nothing in it', '', /empty/],
  ['only separators', ';;;\r\n;;;', /empty/],
  ['no header', '007,Zoë Ek,zoe@example.org', /No row names the columns/],
  ['a column twice', 'code,name,name\nA,B,C', /"name" twice/],
  ['no name among unknown headings', 'code,wer\nA,Ada', /no heading for the guest's name/],
  ['an open quotation mark', `${PLAIN}008,"Kim`, /Row 3 .*quotation mark/],
  ['an open quotation mark before a quoted cell', `${PLAIN}008,"Kim,,\n009,Bo,,"A, B"\n`, /Row 3 .*quotation mark/],
  ['two stray quotation marks', 'code,name\n1,"Kim\n2,Bo\n3,Al"\n', /Row 2 .*quotation mark/],
  ['two encodings', Buffer.concat([Buffer.from(PLAIN), Buffer.from('008,Jörg,,', 'latin1')]), /Row 3 is not valid UTF-8/],
  ['the bytes of an .xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old Excel file/],
  ['a PDF', '%PDF-1.7\n', /PDF/],
  ['a web page', '<html><table>', /web page/],
  ['noise', Buffer.from(Array.from({ length: 999 }, (_, index) => (index * 37) % 256)), /neither text nor/],
  ['an endless row', `code,name\n${','.repeat(400_000)}`, /Row 2 has over/],
  ['too many columns', `code,name\n${'a,'.repeat(501)}`, /Row 2 has more than 500 columns/],
])('refuses a file with %s, and names the cause', async (_, file, cause) => {
  await expect(read(file)).rejects.toThrow(cause)
})

it('skips each bad row by its number, and reads the rest', async () => {
  const rows = [
    'A,Ada,',
    '',
    ',No code,',
    'A,Again,',
    'B,Bo,perhaps',
    '1.2E+15,Rounded,',
    'C,Comma,valid,extra',
    `D,${'x'.repeat(201)},`,
    '#N/A,Lost,',
    'a,Other case,on hold',
  ]
  const { skipped, guests } = await read(['code,name,status', ...rows].join('\n'))
  const reasons = [/empty/, /row 2/, /"perhaps"/, /rounded/, /more cells/, /200/, /error #N\/A/]
  expect(skipped).toEqual(Object.fromEntries(reasons.map((reason, index) => [index + 4, expect.stringMatching(reason)])))
  expect(guests).toMatchObject([
    { code: 'A', name: 'Ada' },
    { code: 'a', status: 'on_hold' },
  ])
})

it('points out rows that it reads with a doubt', async () => {
  const { notes } = await read('code,name,email\nA,,\nB,MÃ¼ller,\nC,Cy,nobody\nD,Di')
  expect(Object.values(notes)).toEqual(
    [/no name/, /garbled/, /not an email/, /cut short/].map(note => expect.stringMatching(note)),
  )
})
