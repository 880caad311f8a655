"""Which events a picture depends on."""

from collections.abc import Sequence

from .frames import Blit, Copy, Draw, Event, Mipmaps, Picture, Rectangle, Surface


def _stores(surface: Surface) -> set[Surface | Picture]:
    return {surface, *(each.picture for each in surface.textures.values())}


def _written(event: Event) -> set[Surface | Picture]:
    if isinstance(event, Copy):
        return {event.destination.picture}
    return {event.picture} if isinstance(event, Mipmaps) else _stores(event.surface)


def _read(event: Event) -> set[Surface | Picture]:
    read = set() if isinstance(event, Mipmaps) else _stores(event.surface)
    if isinstance(event, Draw | Rectangle):
        read.update(binding.picture for binding in event.inputs.bindings)
    if isinstance(event, Rectangle) and event.copied:
        read.add(event.copied)
    return read | _stores(event.source) if isinstance(event, Blit) else read


def leading_to(surface: Surface, events: Sequence[Event]) -> list[Event]:
    """Those that draw into it, or into what it takes pixels from."""
    needed, kept = _stores(surface), []
    for event in reversed(events):
        if _written(event) & needed:
            kept.append(event)
            needed |= _read(event)
    return kept[::-1]
