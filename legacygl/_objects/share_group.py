"""The objects that contexts can have in common."""

from typing import Protocol

from .. import _limits
from .._device.device import Device
from .._state.buffers import Buffer
from .._state.framebuffers import Renderbuffer
from .._state.names import Names
from .._state.state import State
from .._state.textures import Image, Store, Texture
from .shaders import ProgramObject, Shader


class DisplayList:
    def __init__(self) -> None:
        self.steps: list[object] = []  # which hold no context
        self.running = 0
        self.nbytes = 0


class NameWatcher(Protocol):
    def met_unknown(self, kind: str, name: int, made: object) -> None:
        """A command was given a name that had no object. `made` is the empty one that it has made for it, if any."""

    def note_names(self, state: State) -> None:
        """A context is about to let go of its objects."""


def _holds(state: State, source: Texture | Renderbuffer) -> bool:
    if isinstance(source, Texture) and any(bound[source.target] is source for bound in state.bound_textures):
        return True
    return state.bound_renderbuffer is source or any(each.uses(source) for each in state.framebuffers.objects.values())


class ShareGroup:
    """Its methods are called inside `with device:`."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self.textures: Names[Texture] = Names()
        self.buffers: Names[Buffer] = Names()
        self.renderbuffers: Names[Renderbuffer] = Names()
        self.shaders: Names[Shader | ProgramObject] = Names()
        self._deleted_shaders: list[Shader | ProgramObject] = []  # but still attached, or in use
        self.lists: dict[int, DisplayList] = {}
        self.next_list_name = 1
        self.orphans: list[Texture | Renderbuffer] = []  # deleted, but still attached, or bound in another context
        self.users: list[State] = []
        self.watcher: NameWatcher | None = None
        # Stores that textures have left, by their only image, and the longest ago first.
        self._spare: dict[Image, list[Store]] = {}
        self._spare_bytes = 0

    def exchange_store(self, texture: Texture, image: Image, in_use: set[Store]) -> bool:
        """Give a texture a store that no waiting record uses, for it to be filled anew. False if there is no room.

        The store has the texture's only image already, or else has no handle yet.
        """
        spare, size = self._spare.setdefault(image, []), 16 * image.size[0] * image.size[1] + 1024
        if spare and spare[0] not in in_use:
            store = spare.pop(0)
        elif self._spare_bytes + size <= _limits.SPARE_TEXTURE_BYTES:
            store = Store(texture.target)
            self._spare_bytes += size
        else:
            return False
        spare.append(texture.store)
        store.wanted, texture.store = texture.store.wanted, store
        return True

    def release_spares(self) -> None:
        """No record may be waiting."""
        while self._spare:
            for store in self._spare.popitem()[1]:
                self._device.delete("Texture", store.handle)
        self._spare_bytes = 0

    def delete(self, source: Texture | Renderbuffer) -> None:
        holder = source.store if isinstance(source, Texture) else source
        self._device.delete(type(source).__name__, holder.handle)
        holder.handle = 0

    def delete_when_unused(self, found: Shader | ProgramObject) -> None:
        if not found.deleted:
            found.deleted = True
            self._deleted_shaders.append(found)
            self.release_shaders()

    def release_shaders(self) -> None:
        """They hold nothing of the driver's, so this may be called outside `with device:`."""
        for found in self._deleted_shaders:
            if isinstance(found, ProgramObject) and all(state.shading.program is not found for state in self.users):
                self.shaders.remove(found.name)
        if self._deleted_shaders:
            living = self.shaders.objects
            attached = {
                shader for each in living.values() if isinstance(each, ProgramObject) for shader in each.shaders
            }
            for found in self._deleted_shaders:
                if isinstance(found, Shader) and found not in attached:
                    self.shaders.remove(found.name)
            self._deleted_shaders = [found for found in self._deleted_shaders if found.name in living]

    def release_orphans(self) -> None:
        """May be called outside `with device:`."""
        self.release_shaders()
        for source in list(self.orphans):
            if not any(_holds(state, source) for state in self.users):
                self.orphans.remove(source)
                with self._device:
                    self.delete(source)

    def release(self) -> None:
        self.release_spares()
        for source in (*self.textures.objects.values(), *self.renderbuffers.objects.values(), *self.orphans):
            self.delete(source)
        self.textures, self.buffers, self.renderbuffers, self.orphans = Names(), Names(), Names(), []
        self.shaders, self._deleted_shaders = Names(), []
        self.lists.clear()
