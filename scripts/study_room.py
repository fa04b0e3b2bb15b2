"""Fills a room with made-up sculptures, and moves them, the camera and the light to new places in every frame.

    blender -b --factory-startup --python-exit-code 1 -P scripts/study_room.py -- ROOM.glb OUT.glb

One path through a bare room shows a network few curved surfaces and few angles of light. These frames add both. They
keep the room's own lens and cone, so that pixels and texels keep their sizes, which --random-views does not.
"""
from __future__ import annotations

import math
import random
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import bmesh
import bpy
import numpy
from mathutils import Vector, noise
from mathutils.bvhtree import BVHTree

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "scenes/blender"))
import gallery  # noqa: E402
import shadowfarm_export  # noqa: E402

FRAMES = 400
SCULPTURES = 24
SCULPTURES_IN_VIEW = 4

# In metres. The largest emitter has a radius of 0.25.
WANDER, CLEARANCE, NEAREST_SUBJECT, NEAREST_SCULPTURE = 1.6, 0.35, 2.0, 1.3
# Below the floor, where a sculpture is out of sight and casts no shadow.
STORE = (0, 0, -2)
# Seen from the subject. A light beside the camera hides its shadows.
LEAST_ANGLE = math.radians(22)


def direction(dice: random.Random) -> Any:
    return Vector([dice.gauss(0, 1) for _ in range(3)]).normalized()


def sculpture(name: str, dice: random.Random) -> Any:
    """Lumps strung along a crooked line, with limbs and a carved skin. It stands on the origin, about 1 m high."""
    model = gallery.Model(name)
    centre, girth = Vector((0, 0, 0.15)), dice.uniform(0.1, 0.24)
    for _ in range(dice.randint(3, 6)):
        model.blob(centre, [girth * dice.uniform(0.6, 1.4) for _ in range(3)], dice.uniform(0.1, 0.5))
        if dice.random() < 0.6:
            reach, bend = direction(dice) * dice.uniform(0.2, 0.45), direction(dice) * 0.2
            model.tube([centre + reach * t + bend * t * t for t in gallery.steps(24)], dice.uniform(0.01, 0.06), 16)
        centre += (direction(dice) + Vector((0, 0, 0.8))).normalized() * girth * 1.1
    bmesh.ops.recalc_face_normals(model.mesh, faces=model.mesh.faces)
    model.mesh.normal_update()
    frequency = dice.uniform(6, 30)
    depth = dice.uniform(0.05, 0.5) / frequency
    for vertex in model.mesh.verts:
        vertex.co += vertex.normal * depth * noise.fractal(vertex.co * frequency, 1.0, 2.0, 2)
    return model.place()


class Room:
    """The room's surfaces, and the places that its own camera and light pass through."""

    def __init__(self, scene: Any) -> None:
        self.camera, self.light = (next(item for item in scene.objects if item.type == kind)
                                   for kind in ("CAMERA", "LIGHT"))
        self.paths: dict[Any, list[Any]] = {self.camera: [], self.light: []}
        first, last = bpy.data.actions[0].frame_range
        for frame in range(round(first), round(last) + 1):
            scene.frame_set(frame)
            for item, path in self.paths.items():
                path.append(item.matrix_world.copy())
        for item in scene.objects:
            item.animation_data_clear()
        for item in self.paths:
            item.parent = None

        whole = bmesh.new()
        for item in (item for item in scene.objects if item.type == "MESH"):
            placed = item.data.copy()
            placed.transform(item.matrix_world)
            whole.from_mesh(placed)
        self.surfaces = BVHTree.FromBMesh(whole)

    def in_sight(self, start: Any, end: Any) -> bool:
        return self.surfaces.ray_cast(start, (end - start).normalized(), (end - start).length)[0] is None

    def free_poses(self, item: Any, dice: random.Random) -> Iterator[tuple[Any, Any]]:
        """Positions in free space around the item's path, each with the direction that the item faces there."""
        while True:
            pose = dice.choice(self.paths[item])
            position = pose.translation + direction(dice) * dice.uniform(0, WANDER)
            if self.in_sight(pose.translation, position) and self.surfaces.find_nearest(position)[3] > CLEARANCE:
                yield position, pose.to_quaternion() @ Vector((0, 0, -1))

    def stands(self, eye: Any, facing: Any, dice: random.Random) -> Iterator[Any]:
        """Points in view on floors, seats and tables, for as long as some are found."""
        for _ in range(200):
            point, normal, _, distance = self.surfaces.ray_cast(eye, (facing + direction(dice) * 0.5).normalized())
            if point is not None and abs(normal.z) > 0.8 and point.z < eye.z and distance > NEAREST_SCULPTURE:
                yield point


def key(item: Any, frame: int, position: Any, rotation: Any, scale: float = 1) -> None:
    item.rotation_mode = "XYZ"
    item.location, item.rotation_euler, item.scale = position, rotation, (scale,) * 3
    for attribute in ("location", "rotation_euler", "scale"):
        item.keyframe_insert(attribute, frame=frame)


def arrange(room: Room, sculptures: list[Any], frame: int, dice: random.Random) -> None:
    for (eye, facing), (lamp, _) in zip(room.free_poses(room.camera, dice), room.free_poses(room.light, dice)):
        facing = (facing + direction(dice) * dice.uniform(0, 0.6)).normalized()
        subject = room.surfaces.ray_cast(eye, facing)[0]
        if (subject is not None and min((eye - subject).length, (lamp - subject).length) > NEAREST_SUBJECT
                and (lamp - subject).angle(eye - subject) > LEAST_ANGLE):
            break
    key(room.camera, frame, eye, facing.to_track_quat("-Z", "Y").to_euler())
    key(room.light, frame, lamp, (eye.lerp(subject, 0.8) - lamp).to_track_quat("-Z", "Y").to_euler())

    stands = (point for point in room.stands(eye, facing, dice) if (point - lamp).length > NEAREST_SCULPTURE)
    shown = dict(zip(dice.sample(sculptures, SCULPTURES_IN_VIEW), stands))
    for item in sculptures:
        key(item, frame, shown.get(item, STORE), (0, 0, dice.uniform(0, math.tau)), dice.uniform(0.35, 0.9))


def main(source: str, target: str) -> None:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    vars(numpy).setdefault("bool", bool)  # The importer of Blender 3.4 uses it, and NumPy 1.24 lacks it.
    bpy.ops.import_scene.gltf(filepath=source)
    scene = bpy.context.scene
    room = Room(scene)
    dice = random.Random(1)
    sculptures = [sculpture(f"Sculpture{number}", dice) for number in range(SCULPTURES)]
    scene.camera, scene.frame_start, scene.frame_end = room.camera, 1, FRAMES
    for frame in range(1, FRAMES + 1):
        arrange(room, sculptures, frame, dice)
    shadowfarm_export.export(scene, target)


if __name__ == "__main__":
    main(*sys.argv[sys.argv.index("--") + 1:])
