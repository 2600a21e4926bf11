// The second decoder's bindings write JavaScript as text and run it, which the content security policy forbids.
// scripts/second-decoder.mjs has the build put these in their place.

type Call = (this: unknown, ...args: unknown[]) => unknown

/** How a C++ type crosses into and out of WebAssembly. */
interface WireType {
  name: string
  argPackAdvance: number
  toWireType(destructors: unknown[] | null, value: unknown): unknown
  fromWireType(wired: unknown): unknown
  readValueFromPointer(pointer: number): unknown
  destructorFunction?: ((wired: unknown) => void) | null
  deleteObject?(value: unknown): void
}

export function named(name: string, body: Call): Call {
  function call(this: unknown, ...args: unknown[]) {
    return body.apply(this, args)
  }
  return Object.defineProperty(call, 'name', { value: name })
}

/** Calls C++ from JavaScript. `target` is the function's place in the module's table. */
export function invoker(
  name: string,
  [result, owner, ...parameters]: [WireType, WireType, ...WireType[]],
  isMethod: boolean,
  invoke: Call,
  target: number,
  runDestructors: (destructors: unknown[]) => void,
): Call {
  const types = isMethod ? [owner, ...parameters] : parameters
  const listsDestructors = [owner, ...parameters].some(type => type && type.destructorFunction === undefined)
  return function (...args) {
    if (args.length !== parameters.length) throw new TypeError(`${name} takes ${parameters.length} arguments.`)
    const values = isMethod ? [this, ...args] : args
    const destructors = listsDestructors ? [] : null
    const wired = types.map((type, at) => type.toWireType(destructors, values[at]))
    const returned = invoke(target, ...wired)
    if (destructors) runDestructors(destructors)
    else types.forEach((type, at) => type.destructorFunction?.(wired[at]))
    return result.name === 'void' ? undefined : result.fromWireType(returned)
  }
}

/** Calls a JavaScript method from C++, whose arguments lie one after another from `pointer` on. */
export function methodCaller([result, ...parameters]: [WireType, ...WireType[]]) {
  return (object: object, method: string, destructors: unknown[] | null, pointer: number): unknown => {
    const args = parameters.map(type => {
      const value = type.readValueFromPointer(pointer)
      pointer += type.argPackAdvance
      return value
    })
    const returned: unknown = Reflect.apply(Reflect.get(object, method), object, args)
    parameters.forEach((type, at) => type.deleteObject?.(args[at]))
    return result.name === 'void' ? undefined : result.toWireType(destructors, returned)
  }
}
