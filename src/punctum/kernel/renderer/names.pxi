# A table of names, each known by a 64-bit key: elements, entities and the labels of links.

cdef struct NameSlot:
    uint64_t key
    uint64_t value  # 0 in an empty slot


cdef struct Names:
    # All zeros is the empty table. Its owner frees `slots`.
    NameSlot *slots
    size_t capacity
    size_t count


cdef inline uint64_t extend_name(uint64_t key, uint32_t code) noexcept nogil:
    key = (key + code + 1) * 0x9E3779B97F4A7C15ULL
    return key ^ (key >> 32)


cdef uint64_t name_key(str name) noexcept:
    cdef uint64_t key = 0
    cdef Py_UCS4 character
    for character in name:
        key = extend_name(key, <uint32_t>character)
    return key


cdef inline NameSlot *name_slot(const Names *names, uint64_t key) noexcept nogil:
    cdef size_t index = key & (names.capacity - 1)
    while names.slots[index].value and names.slots[index].key != key:
        index = (index + 1) & (names.capacity - 1)
    return &names.slots[index]


cdef inline uint64_t look_up(const Names *names, uint64_t key) noexcept nogil:
    return name_slot(names, key).value if names.count else 0


cdef bint add_name(Names *names, uint64_t key, uint64_t value) noexcept nogil:
    """Add the bits of `value` to those of a name. False means that memory ran out."""
    if 2 * names.count >= names.capacity and not grow_names(names):
        return False
    cdef NameSlot *slot = name_slot(names, key)
    names.count += not slot.value
    slot.key = key
    slot.value |= value
    return True


cdef bint grow_names(Names *names) noexcept nogil:
    cdef Names grown = Names(NULL, max(2 * names.capacity, <size_t>64), names.count)
    cdef size_t index
    grown.slots = <NameSlot *>calloc(grown.capacity, sizeof(NameSlot))
    if grown.slots == NULL:
        return False
    for index in range(names.capacity):
        if names.slots[index].value:
            name_slot(&grown, names.slots[index].key)[0] = names.slots[index]
    free(names.slots)
    names[0] = grown
    return True
