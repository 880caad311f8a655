"""Occlusion queries (section 4.1.7 and ARB_occlusion_query2)."""

from typing import Any

from .._core import Core
from .._enums import GL
from .._errors import InvalidOperation, check_enum, enum_name
from .._state.results import Query
from .objects import generate_names, removed_objects
from .table import command
from .values import Input, Output

_COUNTER_BITS = {GL.SAMPLES_PASSED: 32, GL.ANY_SAMPLES_PASSED: 1}  # by target


def _collect(gl: Core, query: Query) -> None:
    if query.waiting:
        gl.submit()
        query.waiting = False
    with gl.device:
        gl.painter.collect(query)


def _active(gl: Core, target: int) -> Query | None:
    check_enum("target", target, _COUNTER_BITS)
    query = gl.state.output.query
    return query if query and query.target == target else None


@command()
def gen_queries(gl: Core, n: int, ids: Output) -> Any:
    return generate_names(gl.state.queries, n, ids)


@command()
def delete_queries(gl: Core, n: int, ids: Input) -> None:
    for query in removed_objects(gl.state.queries, n, ids):
        if query is gl.state.output.query:
            end_query(gl, query.target)
        _collect(gl, query)


@command()
def is_query(gl: Core, id: int) -> int:
    return int(id in gl.state.queries.objects)


@command(listed=True)
def begin_query(gl: Core, target: int, id: int) -> None:
    state = gl.state
    check_enum("target", target, _COUNTER_BITS)
    if not id:
        raise InvalidOperation("id must not be 0")
    if state.output.query:
        raise InvalidOperation(f"query {state.output.query.name} is still active: glEndQuery must come first")
    query = state.queries.objects.get(id)
    if query is None:
        query = state.queries.objects[id] = Query(id)
        query.target = target
    elif query.target != target:
        raise InvalidOperation(f"query {id} was first used for {enum_name(query.target)}")
    if query.waiting or query.handles:
        _collect(gl, query)
    query.samples, query.waiting = 0, True
    gl.update(state.output, query=query)


@command(listed=True)
def end_query(gl: Core, target: int) -> None:
    if not _active(gl, target):
        raise InvalidOperation("no query is active for the target: glBeginQuery must come first")
    gl.update(gl.state.output, query=None)


@command()
def get_queryiv(gl: Core, target: int, pname: int, params: Output) -> Any:
    active = _active(gl, target)
    answers = {GL.CURRENT_QUERY: active.name if active else 0, GL.QUERY_COUNTER_BITS: _COUNTER_BITS[target]}
    check_enum("pname", pname, answers)
    return params.put(answers[pname])


@command("GetQueryObject{i,ui}v")
def get_query_object(gl: Core, id: int, pname: int, params: Output) -> Any:
    query = gl.state.queries.objects.get(id)
    if query is None or query is gl.state.output.query:
        raise InvalidOperation(f"id {id} is not a query that has ended")
    check_enum("pname", pname, (GL.QUERY_RESULT, GL.QUERY_RESULT_AVAILABLE))
    _collect(gl, query)
    result = query.samples if query.target == GL.SAMPLES_PASSED else int(query.samples > 0)
    return params.put(result if pname == GL.QUERY_RESULT else GL.TRUE)
