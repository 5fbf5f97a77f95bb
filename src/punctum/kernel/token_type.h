/* The memory of a Token: one small block, with no object for either offset. Its behaviour is a dataclass's.

   Cython would give the type a `__new__` and a `__setattr__` of its own, and then neither the pickles of
   protocols 0 and 1 nor a frozen subclass could fill it in. */
#pragma once
#include <Python.h>
#include <stddef.h>
#include <stdint.h>
#include <structmember.h>

typedef struct {
    PyObject_HEAD
    PyObject *text, *kind;
    uintptr_t offsets[2]; /* odd: twice the offset, plus 1; else the object that a caller gave, or NULL */
} TokenObject;

static void release_offset(uintptr_t offset) {
    if (!(offset & 1)) Py_XDECREF((PyObject *)offset);
}

static PyObject *get_offset(PyObject *self, void *which) {
    uintptr_t offset = ((TokenObject *)self)->offsets[which != NULL];
    if (offset & 1) return PyLong_FromSize_t(offset >> 1);
    if (!offset) PyErr_SetString(PyExc_AttributeError, which ? "end" : "start");
    return Py_XNewRef((PyObject *)offset);
}

static int set_offset(PyObject *self, PyObject *value, void *which) {
    uintptr_t *slot = &((TokenObject *)self)->offsets[which != NULL], old = *slot;
    *slot = (uintptr_t)Py_XNewRef(value);
    release_offset(old);
    return 0;
}

static void free_token(PyObject *self) {
    TokenObject *token = (TokenObject *)self;
    PyTypeObject *type = Py_TYPE(self);
    Py_XDECREF(token->text);
    Py_XDECREF(token->kind);
    release_offset(token->offsets[0]);
    release_offset(token->offsets[1]);
    type->tp_free(self);
    Py_DECREF(type);
}

static PyObject *new_token_type(void) {
    static PyMemberDef members[] = {
        {"text", T_OBJECT_EX, offsetof(TokenObject, text), 0, NULL},
        {"kind", T_OBJECT_EX, offsetof(TokenObject, kind), 0, NULL},
        {NULL},
    };
    static PyGetSetDef offsets[] = {
        {"start", get_offset, set_offset, NULL, NULL}, {"end", get_offset, set_offset, NULL, members}, {NULL},
    };
    static PyType_Slot slots[] = {
        {Py_tp_members, members}, {Py_tp_getset, offsets}, {Py_tp_dealloc, (void *)free_token}, {0, NULL},
    };
    static PyType_Spec spec = {
        "punctum.document.Token", sizeof(TokenObject), 0, Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE, slots,
    };
    return PyType_FromSpec(&spec);
}

/* Puts a token in the place of a list's item, which is its text. */
static inline int wrap_in_token(
    PyObject *type, PyObject *list, Py_ssize_t index, Py_ssize_t start, Py_ssize_t end, PyObject *kind
) {
    TokenObject *token = PyObject_New(TokenObject, (PyTypeObject *)type);
    if (!token) return -1;
    token->text = PyList_GET_ITEM(list, index);
    token->kind = Py_NewRef(kind);
    token->offsets[0] = (uintptr_t)start << 1 | 1;
    token->offsets[1] = (uintptr_t)end << 1 | 1;
    PyList_SET_ITEM(list, index, (PyObject *)token);
    return 0;
}
