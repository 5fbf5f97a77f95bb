# Records the blocks of a page: its headings, paragraphs, items, code, and table rows with their cells.
#
# The blocks within a row are held back. They are summed up as its cells, unless the table turns out to be
# the layout of the page, in which case they stand for themselves.

cdef enum:
    MOST_BLOCKS_IN_ROW = 10000  # Beyond that it is no row, so that a stream need not hold it.


# As `filters.rendering.BlockKind`.
cdef enum BlockKind:
    PARAGRAPH_BLOCK
    HEADING_BLOCK
    ITEM_BLOCK
    CODE_BLOCK
    ROW_BLOCK
    CELL_BLOCK


cdef struct Block:
    int64_t kind
    int64_t level
    int64_t start
    int64_t end
    int64_t source_start
    int64_t source_end


cdef enum:
    BLOCK_FIELDS = 6


cdef struct Structure:
    Numbers *blocks
    Block block  # the one in the making: `start` is NOWHERE until it has text
    bint is_in_row
    Py_ssize_t row_start  # in the source
    Py_ssize_t cell_start  # NOWHERE between cells
    Numbers held
    Py_ssize_t held_before_cell
    Numbers cells


cdef void start_structure(Structure *structure, Numbers *blocks) noexcept nogil:
    structure.blocks = blocks
    structure.block = Block(PARAGRAPH_BLOCK, 0, NOWHERE, NOWHERE, NOWHERE, NOWHERE)


cdef void free_structure(Structure *structure) noexcept nogil:
    free(structure.held.items)
    free(structure.cells.items)


cdef inline void push_block(Numbers *blocks, Block block) noexcept nogil:
    if reserve_numbers(blocks, BLOCK_FIELDS):
        block_at(blocks, blocks.count)[0] = block
        blocks.count += BLOCK_FIELDS


cdef inline Block *block_at(const Numbers *blocks, Py_ssize_t index) noexcept nogil:
    return <Block *>(blocks.items + index)


cdef inline void set_kind(Structure *structure, BlockKind kind, int level) noexcept nogil:
    structure.block.kind, structure.block.level = kind, level


cdef inline void note_syntax(Structure *structure, Py_ssize_t source_start) noexcept nogil:
    """Let the next block begin here in the source, unless some of its syntax came earlier."""
    if structure.block.source_start == NOWHERE:
        structure.block.source_start = source_start


cdef inline void forget_syntax(Structure *structure) noexcept nogil:
    if structure.block.start == NOWHERE:
        structure.block.source_start = NOWHERE


cdef inline void extend_block(
    Structure *structure, Py_ssize_t start, Py_ssize_t end, Py_ssize_t source_start
) noexcept nogil:
    if structure.block.start == NOWHERE:
        structure.block.start = start
        note_syntax(structure, source_start)
    structure.block.end = end


cdef void record_block(Structure *structure, Py_ssize_t source_end) noexcept nogil:
    cdef Block block = structure.block
    if block.start == NOWHERE:
        return
    block.source_end = source_end
    if block.kind == HEADING_BLOCK or block.kind == CODE_BLOCK:
        abandon_row(structure)
    push_block(&structure.held if structure.is_in_row else structure.blocks, block)
    start_structure(structure, structure.blocks)
    if structure.held.count > MOST_BLOCKS_IN_ROW * BLOCK_FIELDS:
        abandon_row(structure)


cdef void begin_row(Structure *structure, Py_ssize_t source_start) noexcept nogil:
    abandon_row(structure)
    note_syntax(structure, source_start)
    structure.is_in_row, structure.row_start = True, structure.block.source_start
    structure.cell_start = NOWHERE
    forget_syntax(structure)


cdef inline void begin_cell(Structure *structure, Py_ssize_t source_start) noexcept nogil:
    structure.cell_start = source_start


cdef void end_cell(Structure *structure, Py_ssize_t source_end) noexcept nogil:
    """End the open cell. Stray text belongs to the next one, or makes the last."""
    if not structure.is_in_row:
        return
    cdef Block cell = Block(CELL_BLOCK, 0, NOWHERE, NOWHERE, structure.cell_start, source_end)
    cdef Block *first
    if structure.held_before_cell < structure.held.count:
        first = block_at(&structure.held, structure.held_before_cell)
        cell.start, cell.end = first.start, block_at(&structure.held, structure.held.count - BLOCK_FIELDS).end
        if cell.source_start == NOWHERE or first.source_start < cell.source_start:
            cell.source_start = first.source_start
    if cell.source_start != NOWHERE:
        push_block(&structure.cells, cell)
    structure.cell_start, structure.held_before_cell = NOWHERE, structure.held.count
    forget_syntax(structure)
    if structure.cells.count > MOST_BLOCKS_IN_ROW * BLOCK_FIELDS:
        abandon_row(structure)


cdef void end_row(Structure *structure, Py_ssize_t source_end) noexcept nogil:
    """End the open row. One with no text at all is left out."""
    end_cell(structure, source_end)
    if structure.is_in_row and structure.held.count:
        record_row(structure, source_end)
    structure.held.count = 0
    abandon_row(structure)


cdef void record_row(Structure *structure, Py_ssize_t source_end) noexcept nogil:
    cdef Py_ssize_t position = block_at(&structure.held, 0).start
    cdef Py_ssize_t end = block_at(&structure.held, structure.held.count - BLOCK_FIELDS).end
    cdef Py_ssize_t count = structure.cells.count // BLOCK_FIELDS
    cdef Py_ssize_t index
    cdef Block cell
    push_block(structure.blocks, Block(ROW_BLOCK, count, position, end, structure.row_start, source_end))
    for index in range(count):
        cell = block_at(&structure.cells, index * BLOCK_FIELDS)[0]
        if cell.start == NOWHERE:
            cell.start = cell.end = position
        position = cell.end
        push_block(structure.blocks, cell)


cdef void abandon_row(Structure *structure) noexcept nogil:
    cdef Py_ssize_t index
    for index in range(structure.held.count // BLOCK_FIELDS):
        push_block(structure.blocks, block_at(&structure.held, index * BLOCK_FIELDS)[0])
    structure.blocks.is_out_of_memory |= structure.held.is_out_of_memory or structure.cells.is_out_of_memory
    structure.is_in_row = False
    structure.held.count = structure.held_before_cell = structure.cells.count = 0
