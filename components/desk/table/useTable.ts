import { watchDebounced } from '@vueuse/core'
import type { SortOrder } from '#shared/api/query'
import { useAddress } from '~/components/desk/usePanel'
import { useRemote } from '~/composables/useRemote'
import { matchesSearch, sortRows, TYPING_PAUSE_MS, type Column, type Filter } from './rows'

export const PAGE_ROWS = 25

/** `q` and each filter's key. What is not set is ''. */
export type Criteria = { q: string } & Record<string, string>

export interface PageQuery {
  criteria: Criteria
  /** A column's key, or ''. */
  sort: string
  order: SortOrder
  offset: number
  limit: number
}

interface Page<Row> {
  items: Row[]
  /** How many match. */
  total?: number
  /** The server stopped counting at `total`. */
  isTotalCapped?: boolean
}

interface InMemory<Row> {
  /** All rows, from `useList` or `useRemote`. */
  rows: { data: Row[] | undefined; error: string | undefined; reload: () => Promise<void> }
  /** Texts to search besides the columns' values. */
  searchIn?: (row: Row) => (string | null | undefined)[]
}

interface OnServer<Row> {
  load: (query: PageQuery) => Promise<Page<Row>>
  /** The ids of all that match, for "Select all". */
  loadIds?: (criteria: Criteria) => Promise<string[]>
}

type Options<Row> = (InMemory<Row> | OnServer<Row>) & {
  columns: () => Column<Row>[]
  filters?: () => Filter<Row>[]
  /** The column that sorts until another is clicked. */
  sort?: string
  /** Starts this table's keys in the address, where a page has two. */
  prefix?: string
}

/**
 * The state of a `DataTable`, with search, filters, sorting and page in the address. Give it `rows` for a list that is loaded
 * whole, or `load` for one that the server pages.
 */
export function useTable<Row extends { id: string }>(options: Options<Row>) {
  const address = useAddress()
  const { prefix = '' } = options
  const read = (key: string) => address.read(prefix + key)
  const write = (changes: Record<string, string>) =>
    address.write(Object.fromEntries(Object.entries({ page: '', ...changes }).map(([key, value]) => [prefix + key, value])))

  const columns = computed(options.columns)
  const filters = computed(() => options.filters?.() ?? [])
  const criteria = computed((): Criteria => ({
    ...Object.fromEntries(filters.value.map(({ key }) => [key, read(key)])),
    q: read('q'),
  }))
  const sortable = (wanted?: string) => columns.value.find(({ key, sort }) => sort && key === wanted)
  const sorted = computed(() => sortable(read('sort')) ?? sortable(options.sort))
  const order = computed(() => (['asc', 'desc'] as const).find(known => known === read('order')) ?? sorted.value?.sort ?? 'asc')
  const pageNumber = computed(() => (/^[1-9]\d{0,5}$/.test(read('page')) ? Number(read('page')) : 1))
  const query = computed((): PageQuery => ({
    criteria: criteria.value,
    sort: sorted.value?.key ?? '',
    order: order.value,
    offset: (pageNumber.value - 1) * PAGE_ROWS,
    limit: PAGE_ROWS,
  }))
  const source = 'rows' in options ? inMemory(options, query, columns, filters) : onServer(options, query)
  const turnTo = (number: number) => write({ page: number > 1 ? String(number) : '' })

  // Deleting the last rows of the last page leaves it empty.
  watch(
    () => source.page.value,
    page => {
      if (page?.items.length === 0 && page.offset > 0)
        void turnTo(Math.min(Math.ceil((page.total ?? 0) / PAGE_ROWS), pageNumber.value - 1))
    },
  )

  const search = ref(criteria.value.q)
  let written = search.value
  watchDebounced(search, q => q.trim() !== read('q') && write({ q: (written = q.trim()) }), { debounce: TYPING_PAUSE_MS })
  watch(
    () => criteria.value.q,
    q => q !== written && (search.value = written = q),
  )

  const selected = shallowRef<ReadonlySet<string>>(new Set())
  // A bulk action must never reach rows that the filter hides.
  watch(
    () => JSON.stringify(criteria.value),
    () => (selected.value = new Set()),
  )

  return reactive({
    ...source,
    columns,
    filters,
    criteria,
    search,
    selected,
    order,
    sort: computed(() => query.value.sort),
    isFiltered: computed(() => Object.values(criteria.value).some(Boolean)),
    turnTo,
    setFilter: (key: string, id: string) => write({ [key]: id }),
    clearFilters() {
      search.value = written = ''
      return write(Object.fromEntries(Object.keys(criteria.value).map(key => [key, ''])))
    },
    sortBy({ key, sort = 'asc' }: Column<Row>) {
      const reversed = order.value === 'asc' ? 'desc' : 'asc'
      return write({ sort: key, order: key === sorted.value?.key ? reversed : sort })
    },
  }) as Table<Row>
}

export interface Table<Row> {
  readonly columns: Column<Row>[]
  readonly filters: Filter<Row>[]
  readonly criteria: Criteria
  readonly isFiltered: boolean
  readonly sort: string
  readonly order: SortOrder
  /** The rows on screen. */
  readonly page: (Page<Row> & { offset: number }) | undefined
  readonly error: string | undefined
  /** What is typed in the search field. */
  search: string
  selected: ReadonlySet<string>
  reload: () => Promise<void>
  matchingIds: (() => Promise<string[]>) | undefined
  turnTo: (page: number) => Promise<void>
  setFilter: (key: string, id: string) => Promise<void>
  clearFilters: () => Promise<void>
  sortBy: (column: Column<Row>) => Promise<void>
}

function inMemory<Row extends { id: string }>(
  { rows, searchIn }: InMemory<Row>,
  query: Ref<PageQuery>,
  columns: Ref<Column<Row>[]>,
  filters: Ref<Filter<Row>[]>,
) {
  const matching = computed(() => {
    const { criteria, sort, order } = query.value
    const textsOf = (row: Row) => [...columns.value.map(({ value }) => value?.(row)), ...(searchIn?.(row) ?? [])]
    const found = (rows.data ?? [])
      .filter(row => filters.value.every(({ key, matches }) => !criteria[key] || matches?.(row, criteria[key])))
      .filter(row => !criteria.q || matchesSearch(criteria.q, textsOf(row)))
    const valueOf = columns.value.find(({ key }) => key === sort)?.value
    return valueOf ? sortRows(found, valueOf, order) : found
  })
  return {
    page: computed(() => {
      const { offset, limit } = query.value
      return rows.data && { offset, items: matching.value.slice(offset, offset + limit), total: matching.value.length }
    }),
    error: computed(() => rows.error),
    reload: () => rows.reload(),
    matchingIds: async () => matching.value.map(({ id }) => id),
  }
}

function onServer<Row>({ load, loadIds }: OnServer<Row>, query: Ref<PageQuery>) {
  const remote = useRemote(async () => ({ offset: query.value.offset, ...(await load(query.value)) }))
  watch(() => JSON.stringify(query.value), remote.reload)
  return {
    page: computed(() => remote.data),
    error: computed(() => remote.error),
    reload: remote.reload,
    matchingIds: loadIds && (() => loadIds(query.value.criteria)),
  }
}
