// Python's arithmetic, which scanner-cli's users rely on: integers are exact, and // and % round down.
type Value = bigint | number

const MAX_LITERAL = 1e12
const MAX_DIGITS = 4300
const MAX_TOKENS = 500

/** The value of a sum such as `2*(3+4)`, as text. Anything else stays as it is. */
export function calculate(text: string): string {
  try {
    return format(evaluate(text.match(/\d+\.?\d*|\.\d+|\*\*|\/\/|\S/g) ?? []))
  } catch {
    return text
  }
}

function evaluate(tokens: string[]): Value {
  const accept = (...wanted: string[]) => (wanted.includes(tokens[0] ?? '') ? tokens.shift() : undefined)
  const chain = (operand: () => Value, ...operators: string[]) => {
    let value = operand()
    for (let operator; (operator = accept(...operators));) value = apply(operator, value, operand())
    return value
  }
  const sum = (): Value => chain(() => chain(signed, '*', '/', '//', '%'), '+', '-')

  function signed(): Value {
    const sign = accept('+', '-')
    if (sign) return apply(sign, 0n, signed())
    const base = atom()
    return accept('**') ? apply('**', base, signed()) : base
  }

  function atom(): Value {
    if (!accept('(')) return literal(tokens.shift() ?? '')
    const value = sum()
    if (!accept(')')) throw new SyntaxError('A bracket is open.')
    return value
  }

  if (tokens.length > MAX_TOKENS) throw new RangeError('The sum is too long.')
  const value = sum()
  if (tokens.length > 0) throw new SyntaxError('Text follows the sum.')
  return value
}

function literal(token: string): Value {
  // 007 is no number, so an article's number keeps its zeros.
  if (!/^(0+|[1-9]\d*|\d+\.\d*|\.\d+)$/.test(token) || Number(token) > MAX_LITERAL) throw new SyntaxError('This is no number.')
  return token.includes('.') ? Number(token) : BigInt(token)
}

function apply(operator: string, a: Value, b: Value): Value {
  const isExact = typeof a === 'bigint' && typeof b === 'bigint' && operator !== '/' && !(operator === '**' && b < 0n)
  const value = isExact ? applyExactly(operator, a, b) : applyRoughly(operator, Number(a), Number(b))
  if (typeof value === 'number' ? !Number.isFinite(value) : String(value).length > MAX_DIGITS) throw new RangeError('No result.')
  return value
}

function applyExactly(operator: string, a: bigint, b: bigint): bigint {
  if (operator === '+') return a + b
  if (operator === '-') return a - b
  if (operator === '*') return a * b
  if (operator === '**') {
    // Checked beforehand, or 9**9**9 would stall the door.
    if (Math.log10(Math.abs(Number(a))) * Number(b) > MAX_DIGITS) throw new RangeError('The power is too large.')
    return a ** b
  }
  const remainder = ((a % b) + b) % b
  return operator === '%' ? remainder : (a - remainder) / b
}

function applyRoughly(operator: string, a: number, b: number): number {
  if (operator === '+') return a + b
  if (operator === '-') return a - b
  if (operator === '*') return a * b
  if (operator === '/') return a / b
  if (operator === '**') return a ** b
  const remainder = Math.sign(a % b) === -Math.sign(b) ? (a % b) + b : a % b
  return operator === '%' ? remainder : Math.round((a - remainder) / b)
}

function format(value: Value): string {
  if (typeof value === 'bigint' || Number.isInteger(value)) return String(BigInt(value))
  return Math.abs(value) < 1e-4 ? value.toExponential().replace(/e-(\d)$/, 'e-0$1') : String(value)
}
