"""The problem that arrays, data frames and graphs state."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _native
from ._blocks import as_block_problem, refuse_foreign, sizes_of
from ._capacities import equidistant, sized_labels
from ._distances import distances
from ._entries import of_entries
from ._frames.columns import is_default
from ._frames.table import Table
from ._graphs import Nodes
from ._names import Names, Sides, text_of
from ._notes import warn
from ._problem import Problem
from ._qaplib import Instance
from ._resources import amounts_by_location, as_resources
from ._terms import Term, as_terms

PLACES = "distance", "coordinates", "metric", "topology"
OF_BLOCKS = "area", "length", "floor", "max_aspect", "min_side"


def as_problem(arguments: Mapping[str, Any]) -> Problem:
    """Takes the arguments of `solve`, `prove` or `cost` by name."""
    flow, linear, capacity, size = (arguments[name] for name in ("flow", "linear", "capacity", "size"))
    imbalance = arguments["imbalance"]
    has_blocks = any(arguments[name] is not None for name in OF_BLOCKS)
    places = [arguments[name] for name in PLACES]
    has_places = any(part is not None for part in places)
    if isinstance(flow, Problem):
        if has_places or linear is not None:
            raise TypeError(
                "a problem has its own `distance`, `coordinates`, `metric`, `topology` and `linear`"
            )
        if capacity is not None or size is not None:
            raise TypeError("for a problem from files, give `capacity` and `size` to `qaprs.read`")
        if imbalance is not None:
            raise TypeError("for a problem from files, give `imbalance` to `qaprs.read`")
        if any(arguments[name] is not None for name in ("terms", "min_load", "resource")):
            raise TypeError(
                "for a problem from files, give its terms, `min_load` and `resource` to `qaprs.read`"
            )
        if has_blocks:
            raise TypeError(
                "for a problem from files, give its areas, lengths and their limits to `qaprs.read`"
            )
        return flow
    if isinstance(flow, Instance):
        raise TypeError("`flow` must be a matrix; for an instance, pass its `flow` and `distance`")
    if isinstance(flow, str | os.PathLike):
        raise TypeError("`flow` must be a matrix; for a file or a name, pass what `qaprs.read` returns")
    if has_blocks:
        return _with_blocks(arguments)
    resources, terms = as_resources(arguments), as_terms(arguments["terms"])
    if flow is not None or not terms:
        terms.insert(0, Term(_no_flows(linear, 0) if flow is None else Table.of("flow", flow), None, 1))
    if terms[0].distance is None:
        locations = amounts_by_location(resources)
        if flow is None and not arguments["terms"] and not has_places and locations is None:
            lengths = _no_flows(linear, 1)
        elif has_places or (capacity is None and locations is None):
            lengths = distances(*places)
        else:
            lengths = equidistant(capacity if locations is None else locations)
        terms[0] = terms[0]._replace(distance=lengths)
    elif has_places:
        raise TypeError("the first of the `terms` has its own distances; to give it others, write None there")
    listed = [it.size for it in resources] + [arguments["groups"]]
    sized = [label for amounts in listed for label in sized_labels(amounts, terms[0].flow)]
    tables, sides = _aligned(terms, linear, sized)
    native = tables.build(
        resources=[it.numbers(sides, imbalance) for it in resources],
        prefers_dense=arguments.get("algorithm", "auto") != "auto",
    )
    warn(*(note for note in native.notes() if note not in tables.notes))
    return Problem._of(native, sides)


def _no_flows(linear: Any, axis: int) -> Table:
    """Return a table without costs over the facilities (axis 0) or the locations of `linear`."""
    if linear is None:
        raise TypeError("`flow` must be a matrix of real numbers, unless `linear` gives the only costs")
    costs = Table.of("linear", linear)
    shape: tuple[int, ...] = getattr(costs.numbers, "shape", ())
    if len(shape) != 2:
        raise ValueError("`linear` must be a matrix")
    axes = (costs.axes[axis],) * 2 if costs.axes else ()
    if axis == 1:
        return Table("linear", f"tree:{shape[1]}:1", True, axes)
    return Table("flow", of_entries("flow", (shape[0],) * 2, [], [], np.empty(0, np.int64)), True, axes)


def _with_blocks(arguments: Mapping[str, Any]) -> Problem:
    refuse_foreign(arguments)
    terms = as_terms(arguments["terms"])
    if arguments["flow"] is not None or not terms:
        terms.insert(0, Term(Table.of("flow", arguments["flow"]), None, 1))
    if any(term.distance is not None for term in terms):
        raise TypeError("with `area` or `length`, the distances of the `terms` must be None")
    # The alignment needs distances. Only their size matters: it helps to tell whether two axes name the same things.
    places = distances(None, None, None, f"line:{max(len(sizes_of(arguments)[1][0]), 1)}")
    tables, (facilities, _) = _aligned([terms[0]._replace(distance=places), *terms[1:]], None, [])
    return as_block_problem(tables, facilities, arguments)


def as_match(arguments: Mapping[str, Any]) -> Problem:
    """Takes the arguments of `match` by name."""
    layers = as_terms(arguments["terms"])
    if not layers or arguments["a"] is not None or arguments["b"] is not None:
        layers.insert(0, Term(Table.of("a", arguments["a"]), Table.of("b", arguments["b"]), 1))
    if layers[0].distance is None:
        raise TypeError("the first of the `terms` needs both of its graphs")
    tables, (nodes, partners) = _aligned(layers, arguments["linear"], [])
    undirected, prefers_dense = bool(arguments["undirected"]), arguments["algorithm"] != "auto"
    native = tables.build(is_match=True, undirected=undirected, prefers_dense=prefers_dense)
    return Problem._of(native, (nodes, partners.padded(len(nodes))))


def _aligned(terms: list[Term], linear: Any, sized: list[Any]) -> tuple[_native.Alignment, Sides]:
    costs = None if linear is None else Table.of("linear", linear)
    tables = _native.Alignment([*terms], costs, list(map(text_of, sized)))
    warn(*tables.notes)
    places, (facilities, locations) = iter(tables.places), tables.sides()
    who, where = (
        [axis for table in side if table for axis in zip(table.axes, next(places)[0])]
        for side in ([term.flow for term in terms], [term.distance for term in terms])
    )
    if costs:
        indices, is_turned = next(places)
        for axes, axis in zip([where, who] if is_turned else [who, where], zip(costs.axes, indices)):
            axes.append(axis)
    return tables, (_names("facility", who, sized, *facilities), _names("location", where, [], *locations))


def _names(
    noun: str,
    axes: list[tuple[Any, list[int]]],
    others: list[Any],
    count: int,
    native: _native.Labels | None,
    is_ordered: bool,
) -> Names:
    """Return qap-io's labels as the objects that the user wrote. Of two spellings, the first wins."""
    if native is None:
        return Names(noun, range(count))
    chosen = [pair for axis, indices in axes if not is_default(axis) for pair in zip(axis.tolist(), indices)]
    objects = {text_of(label): label for label in [*others, *(label for label, _ in reversed(chosen))]}
    aliases = {text_of(label): index for label, index in reversed(chosen)}
    labels = [objects.get(name, name) for name in native.names()]
    return Names(noun, labels, native, aliases, is_ordered, any(isinstance(axis, Nodes) for axis, _ in axes))
