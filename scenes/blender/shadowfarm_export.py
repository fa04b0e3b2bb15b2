"""Exports a Blender scene for shadowfarm, as Blender itself evaluates it for a render.

As an add-on: File > Export > shadowfarm scene (.glb). From a shell:

    blender -b scene.blend -P shadowfarm_export.py -- scene.glb

Every frame is sampled from the render's dependency graph, so constraints, drivers, modifiers, instancing and render
visibility need no code here. The result is standard glTF 2.0; the frame rate, the range, lens shift and camera cuts are
in `extras`. It is one file so that it installs as an add-on.
"""
from __future__ import annotations

import argparse
import contextlib
import hashlib
import json
import math
import os
import struct
import sys
import zlib
from dataclasses import dataclass, field
from typing import Any, Callable, Iterator, NamedTuple, Optional, Sequence

import bpy
import numpy as np
from bpy_extras.io_utils import ExportHelper
from mathutils import Euler, Matrix

bl_info = {
    "name": "shadowfarm scene",
    "description": "Exports evaluated geometry, cameras and lights for shadowfarm",
    "blender": (3, 4, 0),
    "version": (1, 0, 0),
    "location": "File > Export",
    "category": "Import-Export",
}

Array = Any  # a numpy array; the numpy in some Blenders predates numpy.typing
Json = dict[str, Any]

MAX_BYTES = 2**31 - 1
Z_UP_TO_Y_UP = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1]], np.float64)


class ExportError(Exception):
    """Its message gives the cause and the remedy."""


def column(collection: Any, attribute: str, dtype: Any, width: int = 1) -> Array:
    """One attribute of all items of a Blender collection."""
    values = np.empty(len(collection) * width, dtype)
    collection.foreach_get(attribute, values)
    return values.reshape(-1, width) if width > 1 else values


def digest(*arrays: Array) -> bytes:
    return hashlib.sha1(b"|".join(array.tobytes() for array in arrays)).digest()


# Materials: a shader tree's opacity, worked out for every texel of the one image that it reads.


class Unreadable(Exception):
    """The opacity depends on a node that only a renderer can evaluate."""


class Lookup(NamedTuple):
    """How an image is laid on a surface. `mapping` is the six numbers of an affine map of (u, v)."""

    image: str
    uv_map: str
    mapping: tuple[float, ...]
    extension: str
    nearest: bool


@dataclass(eq=False)
class Cutout:
    """A material with holes. `alpha` is an image, bottom row first; without a lookup it is one texel."""

    name: str
    alpha: Array
    cutoff: float
    lookup: Optional[Lookup]


MATH: dict[str, Callable[[Array, Array], Array]] = {
    "ADD": np.add,
    "SUBTRACT": np.subtract,
    "MULTIPLY": np.multiply,
    "MINIMUM": np.minimum,
    "MAXIMUM": np.maximum,
    "GREATER_THAN": lambda a, b: 1.0 * (a > b),
    "LESS_THAN": lambda a, b: 1.0 * (a < b),
    "ROUND": lambda a, _: np.floor(a + 0.5),
}
LUMINANCE = np.array([0.2126, 0.7152, 0.0722], np.float32)


class Socket(NamedTuple):
    """A node's input, and the group nodes that were entered to reach it."""

    socket: Any
    groups: tuple[Any, ...] = ()

    def source(self) -> tuple[Optional[Any], Socket]:
        """The node that feeds it and that node's output, past reroutes and group borders; or None and the input."""
        links = [link for link in self.socket.links if not link.is_muted]
        if not links:
            return None, self
        node, output = links[0].from_node, links[0].from_socket
        index = list(node.outputs).index(output)
        if node.type == "REROUTE":
            return self.beside(node.inputs[0]).source()
        if node.mute:
            passed = [link.from_socket for link in node.internal_links if link.to_socket == output]
            return self.beside(passed[0]).source() if passed else (None, self)
        if node.type == "GROUP_INPUT" and self.groups:
            return Socket(self.groups[-1].inputs[index], self.groups[:-1]).source()
        if node.type == "GROUP" and node.node_tree:
            for inner in node.node_tree.nodes:
                if inner.type == "GROUP_OUTPUT" and inner.is_active_output:
                    return Socket(inner.inputs[index], (*self.groups, node)).source()
        return node, self.beside(output)

    def beside(self, socket: Any) -> Socket:
        return Socket(socket, self.groups)


class Opacity:
    """Evaluates one material. Each value is a number, or an array with one for each texel of `lookup`."""

    def __init__(self) -> None:
        self.lookup: Optional[Lookup] = None

    def of_shader(self, shader: Socket) -> Array:
        node, at = shader.source()
        if node is None:
            return 1.0
        if node.type == "BSDF_TRANSPARENT":
            return 0.0
        if node.type == "BSDF_PRINCIPLED":
            return self.of_value(at.beside(node.inputs["Alpha"]))
        if node.type == "MIX_SHADER":
            first, second = (self.of_shader(at.beside(socket)) for socket in node.inputs[1:3])
            if np.array_equal(first, second):
                return first
            return first + (second - first) * np.clip(self.of_value(at.beside(node.inputs[0])), 0, 1)
        return 1.0

    def of_value(self, value: Socket) -> Array:
        node, at = value.source()
        if node is None or node.type in ("VALUE", "RGB"):
            constant = at.socket.default_value
            return float(constant) if isinstance(constant, (int, float)) else float(LUMINANCE @ constant[:3])
        if node.type == "TEX_IMAGE" and node.image and node.projection == "FLAT":
            return self.of_image(node, at)

        inputs = node.inputs

        def operand(index: int) -> Array:
            return self.of_value(at.beside(inputs[index]))

        if node.type == "MATH" and node.operation in MATH:
            result = MATH[node.operation](operand(0), operand(1))
            return np.clip(result, 0, 1) if node.use_clamp else result
        if node.type == "INVERT":
            return operand(1) + operand(0) * (1 - 2 * operand(1))
        if node.type == "RGBTOBW":
            return operand(0)
        if node.type == "VALTORGB":
            stops = np.linspace(0, 1, 1025)
            ramp = np.array([node.color_ramp.evaluate(stop) for stop in stops])
            return np.interp(operand(0), stops, ramp[:, 3] if at.socket.name == "Alpha" else ramp[:, :3] @ LUMINANCE)
        raise Unreadable

    def of_image(self, node: Any, at: Socket) -> Array:
        image = node.image
        uv_map, mapping = texture_space(at.beside(node.inputs["Vector"]))
        affine = tuple(mapping[row][index] for row in (0, 1) for index in (0, 1, 3))
        lookup = Lookup(image.name_full, uv_map, affine, node.extension, node.interpolation == "Closest")
        if self.lookup not in (None, lookup) or image.source not in ("FILE", "GENERATED"):
            raise Unreadable
        self.lookup = lookup
        width, height = image.size
        if width == 0:
            raise ExportError(f"the image '{image.filepath}' cuts holes, and is missing or unreadable. Put it there, "
                              "or use File > External Data > Find Missing Files.")
        pixels = np.empty(width * height * image.channels, np.float32)
        image.pixels.foreach_get(pixels)
        pixels = pixels.reshape(height, width, -1)
        if at.socket.name == "Alpha":
            return pixels[..., 3] if image.channels == 4 and image.alpha_mode != "NONE" else 1.0
        if image.colorspace_settings.name == "sRGB" and not image.is_float:
            pixels = np.where(pixels < 0.04045, pixels / 12.92, ((pixels + 0.055) / 1.055) ** 2.4)
        return pixels[..., :3] @ LUMINANCE if image.channels >= 3 else pixels[..., 0]


def texture_space(vector: Socket) -> tuple[str, Any]:
    """The UV map that a texture reads ("" for the default one), and the matrix that is applied to it."""
    node, at = vector.source()
    if node is None or (node.type == "TEX_COORD" and at.socket.name == "UV"):
        return "", Matrix()
    if node.type == "UVMAP":
        return node.uv_map, Matrix()
    if node.type == "MAPPING" and node.vector_type in ("POINT", "TEXTURE"):
        sources = [at.beside(node.inputs[name]).source() for name in ("Location", "Rotation", "Scale")]
        if all(feeder is None for feeder, _ in sources):
            location, rotation, scale = (tuple(source.socket.default_value) for _, source in sources)
            matrix = Matrix.LocRotScale(location, Euler(rotation), scale)
            uv_map, inner = texture_space(at.beside(node.inputs["Vector"]))
            return uv_map, (matrix if node.vector_type == "POINT" else matrix.inverted_safe()) @ inner
    raise Unreadable


def cutout_of(material: Any, cycles: bool) -> Optional[Cutout]:
    """None for a solid material. Cycles always heeds alpha; before Blender 4.2, Eevee does only in some blend modes."""
    modes = not cycles and bpy.app.version < (4, 2)
    if not material.use_nodes or (modes and material.blend_method == "OPAQUE"):
        return None
    output = material.node_tree.get_output_node("CYCLES" if cycles else "EEVEE")
    opacity = Opacity()
    alpha = np.atleast_2d(opacity.of_shader(Socket(output.inputs["Surface"])) if output else 1.0)
    cutoff = max(material.alpha_threshold, 1e-3) if modes and material.blend_method == "CLIP" else 0.5
    if alpha.min() >= cutoff:
        return None
    texels = np.rint(np.clip(alpha, 0, 1) * 255).astype(np.uint8)
    lookup = opacity.lookup
    if lookup and lookup.extension == "CLIP":
        # glTF has no border colour, so the image gets a clear rim, and the mapping shrinks to match.
        size = np.array(texels.shape[::-1], np.float64)[:, None]
        mapping = (np.reshape(lookup.mapping, (2, 3)) * size + [0, 0, 1]) / (size + 2)
        texels, lookup = np.pad(texels, 1), lookup._replace(mapping=tuple(mapping.ravel()))
    return Cutout(material.name, texels, cutoff, lookup)


# Sampling: what the dependency graph holds on each frame.


class Part(NamedTuple):
    """Triangles with one material, as indices of face corners, and the (u, v) of all corners if it needs them."""

    cutout: Optional[Cutout]
    corners: Array
    uv: Optional[Array]


@dataclass(eq=False)
class Shape:
    """An evaluated mesh. Shapes with the same `topology` differ only in positions and normals."""

    name: str
    topology: bytes
    positions: Array
    corner_vertices: Array
    corner_normals: Optional[Array]
    parts: list[Part]


class State(NamedTuple):
    """An object on one frame. `value` is a Shape, or the numbers of a lens or a cone."""

    matrix: Any
    value: Any


@dataclass(eq=False)
class History:
    """An object over time: its state from each frame on where that changes, with None where it is hidden."""

    name: str
    kind: str
    changes: dict[int, Optional[State]] = field(default_factory=dict)
    latest: Optional[State] = None

    def record(self, frame: int, state: Optional[State]) -> None:
        if state != self.latest:
            self.changes[frame] = self.latest = state

    def states(self, frames: range) -> list[Optional[State]]:
        """One for each frame, or just one if they are all the same."""
        result: list[Optional[State]] = []
        for frame in frames[:1] if list(self.changes) == [frames[0]] else frames:
            result.append(self.changes.get(frame, result[-1] if result else None))
        return result


class Recording:
    """Collects the histories of a scene's meshes, cameras and lights."""

    def __init__(self, scene: Any) -> None:
        render, units = scene.render, scene.unit_settings
        self.frames = range(scene.frame_start, scene.frame_end + 1)
        self.fps = render.fps / render.fps_base
        self.metres: float = 1.0 if units.system == "NONE" else units.scale_length
        self.window = {"x": render.resolution_x, "y": render.resolution_y,
                       "scale_x": render.pixel_aspect_x, "scale_y": render.pixel_aspect_y}
        self.cycles = render.engine == "CYCLES"
        self.cuts = camera_cuts(scene)
        self.histories: dict[tuple[Any, ...], History] = {}
        self.other_lights: set[str] = set()
        self.notices: dict[str, set[str]] = {}
        self.cutouts: dict[str, Optional[Cutout]] = {}
        self.shapes: dict[Any, Shape] = {}
        self.bytes = 0

    def note(self, lead: str, name: str) -> None:
        self.notices.setdefault(lead, set()).add(name)

    def sample(self, depsgraph: Any, frame: int) -> None:
        unseen = set(self.histories)
        shapes: dict[tuple[int, str], Optional[Shape]] = {}
        for instance in depsgraph.object_instances:
            item = instance.object
            if item.type == "MESH" and instance.show_self:
                # Curves, text and metaballs come by a second time, as meshes.
                data = (item.data.as_pointer(), item.name_full)
                if data not in shapes:
                    shapes[data] = self.shape(item)
                kind, value = "MESH", shapes[data]
            else:
                kind, value = self.rig(item, depsgraph)
            if value is not None:
                owner = (instance.parent.name_full, *instance.persistent_id) if instance.is_instance else ()
                key = (item.name_full, *owner)
                unseen.discard(key)
                history = self.histories.setdefault(key, History(item.name, kind))
                history.record(frame, State(instance.matrix_world.copy(), value))
        for key in unseen:
            self.histories[key].record(frame, None)

    def rig(self, item: Any, depsgraph: Any) -> tuple[str, Any]:
        """The kind and the numbers of a camera or a light; no numbers for anything else."""
        data = item.data
        if item.type == "CAMERA" and data.type != "PANO":
            # Blender's own projection settles sensor fit, pixel aspect and shift.
            matrix = item.calc_matrix_camera(depsgraph, **self.window)
            aspect = matrix[1][1] / matrix[0][0]
            clip = (data.clip_start * self.metres, data.clip_end * self.metres)
            if data.type == "ORTHO":
                return "ORTHO", (self.metres / matrix[1][1], *clip, -matrix[0][3] * aspect / 2, -matrix[1][3] / 2)
            return "PERSP", (2 * math.atan(1 / matrix[1][1]), *clip, matrix[0][2] * aspect / 2, matrix[1][2] / 2)
        if item.type == "LIGHT" and data.type in ("SPOT", "POINT"):
            return data.type, (data.spot_size / 2,) if data.type == "SPOT" else ()
        if item.type == "LIGHT":
            self.other_lights.add(item.name)
        elif item.type == "CAMERA":
            self.note("Panoramic cameras are left out", item.name)
        elif item.type in ("CURVES", "POINTCLOUD", "VOLUME", "GPENCIL", "GREASEPENCIL"):
            self.note("Hair, points, volumes and strokes have no faces, and are left out", item.name)
        return "", None

    def shape(self, item: Any) -> Optional[Shape]:
        mesh = item.data
        if any(system.settings.type == "HAIR" and system.settings.render_type == "PATH"
               for system in item.particle_systems):
            self.note("Hair, points, volumes and strokes have no faces, and are left out", item.name)
        if not mesh.polygons or not (item.visible_camera or item.visible_shadow):
            return None
        if not (item.visible_camera and item.visible_shadow):
            self.note("Every surface is seen and casts a shadow, whatever the ray visibility of", item.name)
        positions = column(mesh.vertices, "co", np.float32, 3)
        glance = (item.name_full, mesh.name_full, len(mesh.loops), len(mesh.polygons), digest(positions))
        if glance not in self.shapes:
            shape = self.read_shape(item, positions)
            normals = [] if shape.corner_normals is None else [shape.corner_normals]
            self.shapes[glance] = self.shapes.setdefault((shape.topology, digest(positions, *normals)), shape)
            self.bytes += 2 * positions.nbytes if self.shapes[glance] is shape else 0
            require_fit(self.bytes)
        return self.shapes[glance]

    def read_shape(self, item: Any, positions: Array) -> Shape:
        mesh = item.data
        mesh.calc_loop_triangles()
        triangles = column(mesh.loop_triangles, "loops", np.int32, 3)
        slots = [self.cutout(slot.material) for slot in item.material_slots] or [None]
        slot_of = np.minimum(column(mesh.loop_triangles, "material_index", np.int32), len(slots) - 1)
        parts = []
        for cutout in dict.fromkeys(slots):
            corners = triangles[np.array([slot is cutout for slot in slots])[slot_of]].ravel()
            if corners.size:
                uv = mapped_uv(mesh, cutout.lookup) if cutout and cutout.lookup else None
                parts.append(Part(cutout, corners, uv))
        normals = corner_normals(mesh)
        vertices = column(mesh.loops, "vertex_index", np.int32)
        identity = np.array([len(positions), normals is None, *(id(slot) if slot else 0 for slot in slots)])
        uvs = [part.uv for part in parts if part.uv is not None]
        topology = digest(vertices, column(mesh.polygons, "loop_total", np.int32), slot_of, identity, *uvs)
        return Shape(mesh.name, topology, positions, vertices, normals, parts)

    def cutout(self, material: Any) -> Optional[Cutout]:
        if material is not None and material.name_full not in self.cutouts:
            self.cutouts[material.name_full] = None
            tree = material.original.node_tree
            try:
                self.cutouts[material.name_full] = cutout_of(material, self.cycles)
            except Unreadable:
                self.note("These materials count as solid, since their alpha is not one UV-mapped image (bake it to "
                          "keep the holes)", material.name)
            if tree and tree.animation_data:
                self.note("Holes stay as on the first frame in these animated materials", material.name)
        return None if material is None else self.cutouts[material.name_full]


def corner_normals(mesh: Any) -> Optional[Array]:
    """None for a mesh that is flat-shaded all over."""
    if not mesh.has_custom_normals and not column(mesh.polygons, "use_smooth", bool).any():
        return None
    if bpy.app.version >= (4, 1):
        return column(mesh.corner_normals, "vector", np.float32, 3)
    mesh.calc_normals_split()
    return column(mesh.loops, "normal", np.float32, 3)


def mapped_uv(mesh: Any, lookup: Lookup) -> Array:
    """Each corner's place in the image, with v downward as in glTF."""
    layers = [layer for layer in mesh.uv_layers if layer.name == lookup.uv_map]
    layers += [layer for layer in mesh.uv_layers if layer.active_render]
    uv = column(layers[0].data, "uv", np.float32, 2) if layers else np.zeros((len(mesh.loops), 2))
    mapping = np.reshape(lookup.mapping, (2, 3))
    return ((uv @ mapping[:, :2].T + mapping[:, 2]) * [1, -1] + [0, 1]).astype(np.float32)


def camera_cuts(scene: Any) -> dict[int, str]:
    """By frame, the camera that a marker switches to. As in Blender, a camera hidden from renders is passed over."""
    bound = [marker for marker in scene.timeline_markers
             if marker.camera and marker.camera.type == "CAMERA" and not marker.camera.hide_render]
    cuts: dict[int, str] = {}
    for marker in sorted(bound, key=lambda marker: int(marker.frame)):
        if marker.camera.name_full != next(reversed(cuts.values()), None):
            cuts.setdefault(marker.frame, marker.camera.name_full)
    started = [frame for frame in cuts if frame <= scene.frame_start] or list(cuts)[:1]
    later = {frame: name for frame, name in cuts.items() if scene.frame_start < frame <= scene.frame_end}
    return {scene.frame_start: cuts[started[-1]], **later} if cuts else {}


@contextlib.contextmanager
def changed(target: Any, **values: Any) -> Iterator[None]:
    """Sets attributes for a while, so that the user's scene ends as it began."""
    before = {name: getattr(target, name) for name in values}
    try:
        for name, value in values.items():
            setattr(target, name, value)
        yield
    finally:
        for name, value in before.items():
            setattr(target, name, value)


def run_simulations(scene: Any, frames: range) -> None:
    """A render only reads the caches of physics, so a pass through the frames fills them first."""
    physics = ("CLOTH", "SOFT_BODY", "PARTICLE_SYSTEM", "DYNAMIC_PAINT")
    if scene.rigidbody_world or any(each.type in physics for item in scene.objects for each in item.modifiers):
        for frame in range(min(1, frames[0]), frames[-1] + 1):
            scene.frame_set(frame)


def require_drivers(depsgraph: Any) -> None:
    """A driver that needs Python stands still while scripts are off, which would spoil the data without a sign."""
    for block in depsgraph.ids:
        for curve in getattr(getattr(block, "animation_data", None), "drivers", ()):
            driver = curve.driver
            if (bpy.app.autoexec_fail and driver.type == "SCRIPTED" and not driver.is_simple_expression
                    and not curve.mute and not is_safe_expression(driver)):
                raise ExportError(f"the driver of '{block.name}' ({curve.data_path}) needs Python, and the file's "
                                  "scripts are switched off. If you trust the file, open it in Blender with scripts "
                                  "allowed, and export it with the shadowfarm add-on.")


def is_safe_expression(driver: Any) -> bool:
    """Whether it names only its variables and plain mathematics, which Blender runs even with scripts off."""
    known = {*dir(math), *(variable.name for variable in driver.variables),
             "frame", "abs", "all", "any", "bool", "float", "int", "len", "max", "min", "round", "sum"}
    try:
        return set(compile(driver.expression, "driver", "eval").co_names) <= known
    except SyntaxError:
        return False


def record(scene: Any) -> Recording:
    """Samples every frame. Only a render engine is given the render's dependency graph, so this poses as one."""
    for library in bpy.data.libraries:
        if not library.packed_file and not os.path.isfile(bpy.path.abspath(library.filepath)):
            raise ExportError(f"its linked library '{library.filepath}' is missing. Put it there, or relocate it.")
    recording = Recording(scene)
    if bpy.data.filepath and tuple(bpy.data.version[:2]) > bpy.app.version[:2]:
        recording.note("This Blender is older than the file's, and may evaluate it differently. SHADOWFARM_BLENDER "
                       "names another. The file's version", "{}.{}".format(*bpy.data.version))
    outcome: list[Optional[Exception]] = []

    class Sampler(bpy.types.RenderEngine):  # type: ignore[misc]
        bl_idname = bl_label = "SHADOWFARM_SAMPLER"

        def render(self, depsgraph: Any) -> None:
            try:
                for frame in recording.frames:
                    self.frame_set(frame, 0.0)
                    recording.sample(depsgraph, frame)
                require_drivers(depsgraph)
                outcome.append(None)
            except Exception as failure:  # Blender would print it and carry on.
                outcome.append(failure)

    layers = [layer for layer in (bpy.context.view_layer, *scene.view_layers) if layer.use] or scene.view_layers
    if sum(layer.use for layer in scene.view_layers) > 1:
        recording.note("Of several view layers, only this one is used", layers[0].name)
    with contextlib.ExitStack() as undo:
        undo.callback(scene.frame_set, scene.frame_current)
        run_simulations(scene, recording.frames)
        bpy.utils.register_class(Sampler)
        undo.callback(bpy.utils.unregister_class, Sampler)
        stand_in = bpy.data.objects.new("shadowfarm", bpy.data.cameras.new("shadowfarm"))
        undo.callback(bpy.data.cameras.remove, stand_in.data)
        if scene.camera:
            undo.enter_context(changed(scene.camera, hide_render=False))
        undo.enter_context(changed(scene, camera=scene.camera or stand_in))
        undo.enter_context(changed(scene.render, engine=Sampler.bl_idname, resolution_x=4, resolution_y=4,
                                   resolution_percentage=100, use_border=False, use_compositing=False,
                                   use_sequencer=False, use_multiview=False, use_freestyle=False))
        undo.enter_context(changed(layers[0], use=True))
        bpy.ops.render.render(scene=scene.name, layer=layers[0].name)
    if not outcome:
        raise ExportError("Blender would not evaluate the scene. Check that it renders.")
    if outcome[0]:
        raise outcome[0]
    return recording


# Writing: histories to glTF.


def require_fit(size: int) -> None:
    if size > MAX_BYTES:
        raise ExportError("the export would pass 2 GiB, since a deforming mesh is stored once for each frame. Shorten "
                          "the frame range, or lower the subdivision.")


class Glb:
    """A glTF file in the making."""

    def __init__(self) -> None:
        self.json: Json = {}
        self.binary = bytearray()

    def add(self, kind: str, entry: Any) -> int:
        self.json.setdefault(kind, []).append(entry)
        return len(self.json[kind]) - 1

    def use(self, extension: str) -> str:
        if extension not in self.json.get("extensionsUsed", ()):
            self.add("extensionsUsed", extension)
        return extension

    def view(self, data: bytes) -> int:
        view = {"buffer": 0, "byteOffset": len(self.binary), "byteLength": len(data)}
        self.binary += data + bytes(-len(data) % 4)
        return self.add("bufferViews", view)

    def accessor(self, values: Array, bounded: bool = False) -> int:
        values = values.astype(np.float32) if values.dtype.kind == "f" else values
        rows = values.reshape(len(values), -1)
        accessor = {
            "bufferView": self.view(rows.tobytes()),
            "componentType": {"uint8": 5121, "uint16": 5123, "uint32": 5125, "float32": 5126}[rows.dtype.name],
            "type": "SCALAR" if rows.shape[1] == 1 else f"VEC{rows.shape[1]}",
            "count": len(rows),
        }
        if bounded:
            accessor.update(min=rows.min(axis=0).tolist(), max=rows.max(axis=0).tolist())
        return self.add("accessors", accessor)

    def ones_at(self, places: Sequence[int], count: int) -> int:
        """An accessor of zeros, with ones at the given places."""
        sparse = {
            "count": len(places),
            "indices": {"bufferView": self.view(np.array(places, np.uint32).tobytes()), "componentType": 5125},
            "values": {"bufferView": self.view(np.ones(len(places), np.float32).tobytes())},
        }
        return self.add("accessors", {"componentType": 5126, "type": "SCALAR", "count": count, "sparse": sparse})

    def save(self, path: str) -> None:
        """The file gets its name only once it is whole."""
        self.add("buffers", {"byteLength": len(self.binary)})
        text = json.dumps(self.json, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        size = 28 + len(text) + len(self.binary)
        require_fit(size)
        partial = f"{path}.{os.getpid()}.partial"
        try:
            with open(partial, "wb") as file:
                file.write(struct.pack("<4sIII4s", b"glTF", 2, size, len(text), b"JSON") + text)
                file.write(struct.pack("<I4s", len(self.binary), b"BIN\0"))
                file.write(self.binary)
            os.replace(partial, path)
        except OSError as failure:
            raise ExportError(f"'{path}' cannot be written: {failure.strerror}. Choose another place.") from failure
        finally:
            with contextlib.suppress(OSError):
                os.remove(partial)


def png_of(alpha: Array) -> bytes:
    """A white image with this alpha. Blender's own writer would need a data block and a file."""
    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    height, width = alpha.shape
    rows = np.dstack([np.full_like(alpha, 255), alpha[::-1]]).reshape(height, -1)
    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 4, 0, 0, 0)
    data = b"IDAT" + zlib.compress(np.pad(rows, ((0, 0), (1, 0))).tobytes())
    return b"\x89PNG\r\n\x1a\n" + chunk(header) + chunk(data) + chunk(b"IEND")


def factorize(matrices: Array) -> list[tuple[Array, Array, Array]]:
    """Translations, rotations and scales, outermost first. One node cannot shear, but two can: M = T U S V'."""
    linear = matrices[:, :3, :3]
    scales = np.linalg.norm(linear, axis=1)
    scales[:, 0] *= np.where(np.linalg.det(linear) < 0, -1, 1)
    rotations = linear / np.where(scales == 0, 1, scales)[:, None, :]
    if np.allclose(rotations.transpose(0, 2, 1) @ rotations, np.eye(3), rtol=0, atol=1e-5):
        return [(matrices[:, :3, 3], quaternions(rotations), scales)]
    outer, scales, inner = np.linalg.svd(linear)
    outer_sign, inner_sign = np.sign(np.linalg.det(outer))[:, None], np.sign(np.linalg.det(inner))[:, None]
    return [(matrices[:, :3, 3], quaternions(outer * outer_sign[..., None]), scales * outer_sign * inner_sign),
            (np.zeros_like(scales), quaternions(inner * inner_sign[..., None]), np.ones_like(scales))]


def quaternions(rotations: Array) -> Array:
    return np.array([Matrix(rotation).to_quaternion() for rotation in rotations.tolist()])[:, [1, 2, 3, 0]]


def held(states: Sequence[Optional[State]]) -> list[State]:
    """The states, with each gap filled from a neighbour."""
    result = [next(state for state in states if state)]
    for state in states:
        result.append(state or result[-1])
    return result[1:]


class Writer:
    """Turns a recording into glTF, with a key on every frame for whatever changes."""

    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.glb = Glb()
        self.to_gltf = np.diag([recording.metres] * 3 + [1]) @ Z_UP_TO_Y_UP
        self.times = self.glb.accessor(np.array(recording.frames) / recording.fps, bounded=True)
        self.roots: list[int] = []
        self.lights: list[Json] = []
        self.animation: Json = {"name": "scene", "channels": [], "samplers": []}
        self.meshes: dict[tuple[Shape, ...], int] = {}
        self.materials: dict[Cutout, int] = {}

    def write(self, path: str) -> None:
        recording, gltf = self.recording, self.glb.json
        cameras = {}
        for key, history in recording.histories.items():
            states = history.states(recording.frames)
            if history.kind == "MESH":
                self.add_object(history.name, states)
                continue
            if None in states:
                recording.note("These cameras and lights are used on the frames that hide them too", history.name)
            if history.kind in ("PERSP", "ORTHO"):
                cameras[key[0]] = self.add_camera(history, held(states))
            else:
                self.add_light(history, held(states))
        if not set(recording.cuts.values()) <= set(cameras):
            raise ExportError("a marker cuts to a camera that is panoramic, or in a collection that is not rendered. "
                              "Bind the marker to another.")
        gltf["asset"] = {"version": "2.0", "generator": "shadowfarm exporter", "extras": {"shadowfarm": {
            "fps": recording.fps,
            "first_frame": recording.frames[0],
            "last_frame": recording.frames[-1],
            "cuts": [{"frame": frame, "node": cameras[name]} for frame, name in recording.cuts.items()],
            "other_lights": sorted(recording.other_lights),
            "notices": [{"lead": lead, "names": sorted(names)} for lead, names in recording.notices.items()],
        }}}
        gltf["scene"] = self.glb.add("scenes", {"nodes": self.roots})
        if self.lights:
            gltf["extensions"] = {self.glb.use("KHR_lights_punctual"): {"lights": self.lights}}
        if self.animation["channels"]:
            gltf["animations"] = [self.animation]
        self.glb.save(path)

    def channel(self, pointer: str, output: int, interpolation: str = "LINEAR") -> None:
        _, kind, index, path = pointer.split("/", 3)
        target: Json = {"path": "pointer"}
        if kind == "nodes" and "/" not in path:
            target = {"node": int(index), "path": path}
        else:
            target["extensions"] = {self.glb.use("KHR_animation_pointer"): {"pointer": pointer}}
        self.animation["channels"].append({"sampler": len(self.animation["samplers"]), "target": target})
        self.animation["samplers"].append({"input": self.times, "output": output, "interpolation": interpolation})

    def keyed(self, pointer: str, values: Array, interpolation: str = "LINEAR") -> Any:
        """Adds keys if the values change, and returns the first."""
        if (values != values[0]).any():
            self.channel(pointer, self.glb.accessor(values), interpolation)
        return values[0].tolist()

    def add_node(self, name: str, states: list[State], content: Json) -> int:
        matrices = self.to_gltf @ np.array([state.matrix for state in states])
        if not np.isfinite(matrices).all():
            raise ExportError(f"'{name}' has a transform that is NaN or infinite. Check its drivers and constraints.")
        factors = factorize(matrices)
        siblings = self.roots
        for depth, factor in enumerate(factors, 1):
            node: Json = {"name": name, **content} if depth == len(factors) else {"children": []}
            index = self.glb.add("nodes", node)
            for path, values in zip(("translation", "rotation", "scale"), factor):
                # The two halves of a shear are not unique, so a blend of neighbouring keys means nothing.
                node[path] = self.keyed(f"/nodes/{index}/{path}", values, "LINEAR" if len(factors) == 1 else "STEP")
            siblings.append(index)
            siblings = node.get("children", [])
        return index

    def add_camera(self, history: History, states: list[State]) -> int:
        kind, size = ("perspective", "yfov") if history.kind == "PERSP" else ("orthographic", "ymag")
        camera: Json = {"type": kind}
        index = self.glb.add("cameras", camera)
        numbers = np.array([state.value for state in states])
        camera[kind] = {key: self.keyed(f"/cameras/{index}/{kind}/{key}", numbers[:, place])
                        for place, key in enumerate((size, "znear", "zfar"))}
        if history.kind == "ORTHO":
            camera[kind]["xmag"] = numbers[0, 0] * self.recording.window["x"] / self.recording.window["y"]
        shift = self.keyed(f"/cameras/{index}/extras/shadowfarm/shift", numbers[:, 3:])
        camera["extras"] = {"shadowfarm": {"shift": shift}}
        return self.add_node(history.name, states, {"camera": index})

    def add_light(self, history: History, states: list[State]) -> None:
        light: Json = {"type": history.kind.lower()}
        if history.kind == "SPOT":
            pointer = f"/extensions/KHR_lights_punctual/lights/{len(self.lights)}/spot/outerConeAngle"
            light["spot"] = {"outerConeAngle": self.keyed(pointer, np.array([state.value[0] for state in states]))}
        self.add_node(history.name, states, {"extensions": {"KHR_lights_punctual": {"light": len(self.lights)}}})
        self.lights.append(light)

    def add_object(self, name: str, states: list[Optional[State]]) -> None:
        """One node for each topology that the object goes through, shown in turn; its shapes are morph targets."""
        for topology in dict.fromkeys(state.value.topology for state in states if state):
            shown = [state if state and state.value.topology == topology else None for state in states]
            filled = held(shown)
            numbers = {shape: number for number, shape in enumerate(dict.fromkeys(state.value for state in filled))}
            index = self.add_node(name, filled, {"mesh": self.mesh(tuple(numbers))})
            targets = len(numbers) - 1
            if targets:
                ones = [key * targets + numbers[state.value] - 1
                        for key, state in enumerate(filled) if numbers[state.value]]
                self.channel(f"/nodes/{index}/weights", self.glb.ones_at(ones, len(filled) * targets))
            if None in shown:
                extension = self.glb.use("KHR_node_visibility")
                flags = np.array([state is not None for state in shown], np.uint8)
                visible = self.keyed(f"/nodes/{index}/extensions/{extension}/visible", flags, "STEP")
                self.glb.json["nodes"][index]["extensions"] = {extension: {"visible": bool(visible)}}

    def mesh(self, shapes: tuple[Shape, ...]) -> int:
        if shapes not in self.meshes:
            primitives = [self.primitive(part, shapes) for part in shapes[0].parts]
            self.meshes[shapes] = self.glb.add("meshes", {"name": shapes[0].name, "primitives": primitives})
        return self.meshes[shapes]

    def primitive(self, part: Part, shapes: tuple[Shape, ...]) -> Json:
        """Corners share a vertex where they agree in everything, on every frame."""
        group = shapes[0].corner_vertices[part.corners].astype(np.int64)
        for attribute in (part.uv, *(shape.corner_normals for shape in shapes)):
            for bits in () if attribute is None else attribute[part.corners].view(np.uint32).T:
                group = np.unique(group << 32 | bits, return_inverse=True)[1]
        _, first, indices = np.unique(group, return_index=True, return_inverse=True)
        corners = part.corners[first]

        def attributes(shape: Shape) -> dict[str, Array]:
            normals = {} if shape.corner_normals is None else {"NORMAL": shape.corner_normals[corners]}
            return {"POSITION": shape.positions[shape.corner_vertices[corners]], **normals}

        def stored(arrays: dict[str, Array]) -> Json:
            return {key: self.glb.accessor(values, bounded=key == "POSITION") for key, values in arrays.items()}

        rest = attributes(shapes[0])
        primitive = {
            "attributes": stored(rest if part.uv is None else {**rest, "TEXCOORD_0": part.uv[corners]}),
            "indices": self.glb.accessor(indices.astype(np.uint16 if len(corners) < 2**16 - 1 else np.uint32)),
        }
        if len(shapes) > 1:
            primitive["targets"] = [stored({key: values - rest[key] for key, values in attributes(shape).items()})
                                    for shape in shapes[1:]]
        if part.cutout:
            primitive["material"] = self.material(part.cutout)
        return primitive

    def material(self, cutout: Cutout) -> int:
        if cutout not in self.materials:
            shading: Json = {"baseColorFactor": [1, 1, 1, int(cutout.alpha[0, 0]) / 255]}
            if cutout.lookup:
                wrap = {"REPEAT": 10497, "MIRROR": 33648}.get(cutout.lookup.extension, 33071)
                sampler = {"wrapS": wrap, "wrapT": wrap, "magFilter": 9728 if cutout.lookup.nearest else 9729}
                image = {"mimeType": "image/png", "bufferView": self.glb.view(png_of(cutout.alpha))}
                texture = {"sampler": self.glb.add("samplers", sampler), "source": self.glb.add("images", image)}
                shading = {"baseColorTexture": {"index": self.glb.add("textures", texture)}}
            self.materials[cutout] = self.glb.add("materials", {
                "name": cutout.name, "doubleSided": True, "alphaMode": "MASK", "alphaCutoff": cutout.cutoff,
                "pbrMetallicRoughness": shading})
        return self.materials[cutout]


# The two ways in: the menu and the shell.


def export(scene: Any, path: str) -> None:
    Writer(record(scene)).write(path)


class ExportShadowfarmScene(bpy.types.Operator, ExportHelper):  # type: ignore[misc]
    """Export every frame's geometry, cameras and lights for shadowfarm"""

    bl_idname = "export_scene.shadowfarm"
    bl_label = "Export for shadowfarm"
    filename_ext = ".glb"

    def execute(self, context: Any) -> set[str]:
        if context.mode != "OBJECT":
            bpy.ops.object.mode_set(mode="OBJECT")
        try:
            export(context.scene, self.filepath)
        except ExportError as failure:
            self.report({"ERROR"}, f"Cannot export: {failure}")
            return {"CANCELLED"}
        return {"FINISHED"}


def menu_entry(menu: Any, _context: Any) -> None:
    menu.layout.operator(ExportShadowfarmScene.bl_idname, text="shadowfarm scene (.glb)")


def register() -> None:
    bpy.utils.register_class(ExportShadowfarmScene)
    bpy.types.TOPBAR_MT_file_export.append(menu_entry)


def unregister() -> None:
    bpy.types.TOPBAR_MT_file_export.remove(menu_entry)
    bpy.utils.unregister_class(ExportShadowfarmScene)


def main(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="blender -b scene.blend -P shadowfarm_export.py --")
    parser.add_argument("glb", help="the file to write")
    parser.add_argument("--list-inputs", metavar="FILE", help="also list the files that the scene refers to, as JSON")
    options = parser.parse_args(arguments)
    try:
        export(bpy.context.scene, options.glb)
    except ExportError as failure:
        print(f"\nCannot export: {failure}", flush=True)
        sys.exit(2)
    if options.list_inputs:
        with open(options.list_inputs, "w", encoding="utf-8") as file:
            json.dump(sorted(set(bpy.utils.blend_paths(absolute=True))), file)


if __name__ == "__main__":
    if bpy.app.background:
        main(sys.argv[sys.argv.index("--") + 1:] if "--" in sys.argv else [])
    else:
        register()
