import { modelReceiver } from '../../support/receiver'

const address = '09:09:09:09:09:09'
const uuid = short => `0000${short}-0000-1000-8000-00805f9b34fb`
const INSUFFICIENT_RESOURCES = 0x11

/**
 * Puts a model receiver behind the emulated Bluetooth of `radio`, a browser's DevTools session.
 * The page's chooser picks it, unless `isChosen` is false.
 */
export async function emulateEarbuds(radio, { context, page }, options) {
  const earbuds = Object.assign(modelReceiver(options), { isChosen: true })
  const send = (command, params) => radio.send(`BluetoothEmulation.${command}`, params)
  // An answer may find its page closed.
  const answer = (event, reply) => radio.on(`BluetoothEmulation.${event}`, asked => reply(asked).catch(() => undefined))

  await send('simulatePreconnectedPeripheral', { address, name: 'Buds', manufacturerData: [], knownServiceUuids: [uuid('184f')] })
  let slotIds
  async function offerService() {
    const { serviceId } = await send('addService', { address, serviceUuid: uuid('184f') })
    const add = async (short, properties) =>
      (await send('addCharacteristic', { serviceId, characteristicUuid: uuid(short), properties })).characteristicId
    await add('2bc7', { write: true })
    slotIds = []
    for (const _ of earbuds.slots) {
      slotIds.push(await add('2bc8', { read: true, notify: true }))
      await send('addDescriptor', { characteristicId: slotIds.at(-1), descriptorUuid: uuid('2902') })
    }
  }
  await offerService()

  answer('gattOperationReceived', ({ type }) => send('simulateGATTOperationResponse', { address, type, code: 0 }))
  answer('descriptorOperationReceived', ({ descriptorId, type }) =>
    send('simulateDescriptorOperationResponse', { descriptorId, type, code: 0 }),
  )
  answer('characteristicOperationReceived', ({ characteristicId, type, data }) => {
    const isRefused = type === 'write' && !earbuds.write(Buffer.from(data, 'base64'))
    return send('simulateCharacteristicOperationResponse', {
      characteristicId,
      type,
      code: isRefused ? INSUFFICIENT_RESOURCES : 0,
      data: type === 'read' ? earbuds.read(slotIds.indexOf(characteristicId)).toString('base64') : undefined,
    })
  })

  const chooser = await context.newCDPSession(page)
  await chooser.send('DeviceAccess.enable')
  // A prompt is announced again whenever its list changes, and a second answer crashes Chromium.
  const answered = new Set()
  chooser.on('DeviceAccess.deviceRequestPrompted', async ({ id, devices: [device] }) => {
    if (!device || answered.has(id)) return
    answered.add(id)
    if (earbuds.isChosen) await chooser.send('DeviceAccess.selectPrompt', { id, deviceId: device.id })
    else await chooser.send('DeviceAccess.cancelPrompt', { id })
  })

  // The emulator forgets a device's services with its link.
  return Object.assign(earbuds, { walkAway: () => send('simulateGATTDisconnection', { address }).then(offerService) })
}
