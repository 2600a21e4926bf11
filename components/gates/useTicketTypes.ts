import { useDashboard } from '~/components/desk/useDesk'

/** Ticket types, extra fields and their values all match in any letter case. */
export const sameAs = (a: string) => (b: string) => a.toLowerCase() === b.toLowerCase()

/** The ticket types that guests have, then those that only a form names: `initial`, and what `add` is given. */
export function useTicketTypes(initial: string[]) {
  const live = useDashboard()
  const named = ref([...initial])
  const types = computed(() => {
    const all = [...(live.data?.ticketTypes ?? []), ...named.value.map(name => ({ name, guests: 0 }))]
    return all
      .filter(({ name }, index) => all.findIndex(type => sameAs(name)(type.name)) === index)
      .map(({ name }) => ({ name, guests: all.reduce((sum, type) => sum + (sameAs(name)(type.name) ? type.guests : 0), 0) }))
  })

  return { types, add: (name: string) => void named.value.push(name) }
}
