from ._draws.painter cimport Painter
from ._draws.queue cimport Queue
from ._lists.lists cimport Lists
from ._native.words cimport Words
from ._session cimport Session
from ._state.raster cimport Raster
from ._state.tracking cimport Tracked
from ._state.transforms cimport Transforms
from ._vertices.evaluator cimport Evaluator
from ._vertices.recorder cimport Recorder
from ._vertices.rectangles cimport Rectangles

cdef class Core(Session):
    cdef readonly object sharers, member, device, objects, update, target, prepared_shapes
    cdef readonly Tracked state
    cdef public object owner, flush_watcher
    cdef readonly Painter painter
    cdef readonly Transforms transforms
    cdef readonly Raster raster
    cdef readonly Queue queue
    cdef readonly Recorder recorder
    cdef readonly Rectangles rectangles
    cdef readonly Evaluator evaluator
    cdef readonly Lists lists
    cdef Words scratch
    cpdef forget_arrays(self)
