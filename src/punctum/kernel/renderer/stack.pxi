# A list of structs of one size.

cdef struct Stack:
    # All zeros is the empty stack. Its owner frees `items`.
    char *items
    Py_ssize_t count
    Py_ssize_t capacity
    bint is_out_of_memory


cdef inline void push(Stack *stack, const void *item, size_t size) noexcept nogil:
    cdef char *grown
    if stack.count == stack.capacity:
        grown = <char *>realloc(stack.items, (2 * stack.capacity + 16) * size)
        if grown == NULL:
            stack.is_out_of_memory = True
            return
        stack.items, stack.capacity = grown, 2 * stack.capacity + 16
    memcpy(stack.items + stack.count * size, item, size)
    stack.count += 1
