"""Builds the built-in scene: a sculpture gallery with a colonnade, a mezzanine, furniture and things that move.

    blender -b --factory-startup -P scenes/blender/gallery.py -- \\
        scenes/src/main/resources/org/shadowfarm/scenes/gallery.glb

Give a path that ends in .blend to get a file to edit instead. The scene is also the bundled model's training data, so
it mixes smooth and hard shapes, and occluders from a finger's width to a column's, from touching to metres away.
Cameras and lights stay at the empty south end and face north, which keeps every view inside every light's frustum.
"""
from __future__ import annotations

import math
import os
import random
import sys
from typing import Any, Callable, Iterable, Sequence

import bmesh
import bpy
from mathutils import Euler, Matrix, Vector, noise

sys.dont_write_bytecode = True
sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
import shadowfarm_export  # noqa: E402

Point = Sequence[float]
FRAMES = 96
HALF_WIDTH, SOUTH, NORTH, HEIGHT = 4.5, -7.0, 4.5, 4.6
MEZZANINE_EDGE, MEZZANINE_TOP = 3.0, 2.4
TAU = 2 * math.pi


class Model:
    """A mesh put together from boxes, tubes and turned profiles."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.mesh = bmesh.new()

    def box(self, centre: Point, size: Point, turn: Point = (0, 0, 0), bevel: float = 0) -> Model:
        made = bmesh.ops.create_cube(self.mesh, size=1, matrix=Matrix.LocRotScale(centre, Euler(turn), size))
        if bevel:
            edges = list(dict.fromkeys(edge for vertex in made["verts"] for edge in vertex.link_edges))
            rounded = bmesh.ops.bevel(self.mesh, geom=edges, offset=bevel, segments=4, profile=0.5, affect="EDGES")
            for face in {face for vertex in rounded["verts"] for face in vertex.link_faces}:
                face.smooth = True
        return self

    def sheet(self, rows: Iterable[Iterable[Point]], closed: bool = False) -> Model:
        """A smooth surface through a grid of points; `closed` joins each row's ends."""
        grid = [[self.mesh.verts.new(point) for point in row] for row in rows]
        for low, high in zip(grid, grid[1:]):
            for i in range(0 if closed else 1, len(low)):
                self.mesh.faces.new((low[i - 1], low[i], high[i], high[i - 1])).smooth = True
        return self

    def turned(self, profile: Sequence[Point], at: Point = (0, 0, 0), sides: int = 24, flutes: float = 0) -> Model:
        """A profile of (radius, height) spun about the vertical. `flutes` is the depth of every third side."""
        def ring(radius: float, height: float) -> list[Point]:
            radii = [max(radius - flutes * (side % 3 > 0), 1e-4) for side in range(sides)]
            return [Vector(at) + polar(radii[side], TAU * side / sides, height) for side in range(sides)]

        return self.sheet((ring(*step) for step in profile), closed=True)

    def tube(self, path: Sequence[Point], radius: float, sides: int = 6) -> Model:
        points = [Vector(point) for point in path]
        across = (points[1] - points[0]).orthogonal()
        rows = []
        for i, point in enumerate(points):
            along = (points[min(i + 1, len(points) - 1)] - points[max(i - 1, 0)]).normalized()
            across = (across - along * across.dot(along)).normalized()
            rows.append([point + radius * (Matrix.Rotation(TAU * side / sides, 3, along) @ across)
                         for side in range(sides)])
        return self.sheet(rows, closed=True)

    def blob(self, centre: Point, size: Point, roughness: float = 0, detail: int = 4) -> Model:
        """An ellipsoid, dented by noise."""
        for vertex in bmesh.ops.create_icosphere(self.mesh, subdivisions=detail, radius=1)["verts"]:
            dent = 1 + roughness * noise.fractal(vertex.co * 1.1 + Vector(centre), 1.1, 2.1, 3)
            vertex.co = Vector(centre) + vertex.co * Vector(size) * dent
            for face in vertex.link_faces:
                face.smooth = True
        return self

    def finish(self) -> Any:
        data = bpy.data.meshes.new(self.name)
        self.mesh.normal_update()
        self.mesh.to_mesh(data)
        self.mesh.free()
        if bpy.app.version < (4, 1):
            data.use_auto_smooth, data.auto_smooth_angle = True, math.radians(65)
        return data

    def place(self, at: Point = (0, 0, 0), turn: float = 0) -> Any:
        return place(self.finish(), at, turn)


def polar(radius: float, angle: float, height: float = 0) -> Any:
    return Vector((radius * math.cos(angle), radius * math.sin(angle), height))


def steps(count: int) -> list[float]:
    """From 0 to 1, both included."""
    return [i / (count - 1) for i in range(count)]


def place(data: Any, at: Point = (0, 0, 0), turn: float = 0, scale: float = 1) -> Any:
    item = bpy.data.objects.new(data.name, data)
    bpy.context.scene.collection.objects.link(item)
    item.location, item.rotation_euler, item.scale = at, (0, 0, turn), (scale,) * 3
    return item


def animate(item: Any, attribute: str, value: Callable[[float], Point]) -> None:
    """Keys every frame, from a function of the time that runs from 0 to 1."""
    for frame, time in enumerate(steps(FRAMES), 1):
        setattr(item, attribute, value(time))
        item.keyframe_insert(attribute, frame=frame)


def architecture() -> None:
    depth, middle = NORTH - SOUTH, (NORTH + SOUTH) / 2
    room = Model("Room").box((0, middle, HEIGHT / 2), (2 * HALF_WIDTH, depth, HEIGHT))
    for y in (-1.2, 0.8, 2.8):
        room.box((0, y, HEIGHT - 0.12), (2 * HALF_WIDTH, 0.22, 0.24))
    for side in (-1, 1):
        room.box((side * HALF_WIDTH, middle, 0.07), (0.06, depth, 0.14))
    room.box((0, NORTH, 0.07), (2 * HALF_WIDTH, 0.06, 0.14))
    room.box((0, (MEZZANINE_EDGE + NORTH) / 2, MEZZANINE_TOP - 0.08), (2 * HALF_WIDTH, NORTH - MEZZANINE_EDGE, 0.16))
    room.place()

    top = MEZZANINE_TOP - 0.16
    column = Model("Column").box((0, 0, 0.05), (0.5, 0.5, 0.1)).box((0, 0, top - 0.04), (0.44, 0.44, 0.08))
    column.turned([(0.2, 0.1), (0.23, 0.12), (0.23, 0.16), (0.2, 0.18), (0.17, 0.2), (0.14, 0.24)])
    column.turned([(0.17 - 0.035 * t * t, 0.2 + (top - 0.4) * t) for t in steps(4)], sides=48, flutes=0.012)
    column.turned([(0.12, top - 0.24), (0.16, top - 0.2), (0.2, top - 0.12), (0.21, top - 0.08)])
    shared = column.finish()
    for x in (-3.0, -1.2, 0.6, 2.4):
        place(shared, (x, MEZZANINE_EDGE + 0.2, 0))
    place(shared, (-3.2, -0.4, 0), scale=(HEIGHT - 0.001) / top)

    stairs = Model("Stairs")
    rise = [Vector((3.42, -0.6 + (MEZZANINE_EDGE + 0.6) * t, MEZZANINE_TOP * t)) for t in steps(14)]
    for edge in rise[1:-1]:
        stairs.box(edge + Vector((0.52, 0, 0)), (1.08, 0.27, 0.04))
        stairs.tube([edge, edge + Vector((0, 0, 0.95))], 0.01)
    stairs.tube([rise[0] + Vector((0.5, 0.1, -0.1)), rise[-1] + Vector((0.5, 0.1, -0.05))], 0.07, 12)
    stairs.tube([rise[1] + Vector((0, -0.1, 0.88)), rise[-1] + Vector((0, 0, 0.95))], 0.025, 8)
    stairs.place()

    railing = Model("Railing")
    for t in steps(54):
        x = -HALF_WIDTH + (3.42 + HALF_WIDTH) * t
        railing.tube([(x, 0, 0), (x, 0, 0.95)], 0.009)
    for height, radius in ((0.12, 0.012), (0.95, 0.025)):
        railing.tube([(-HALF_WIDTH, 0, height), (3.42, 0, height)], radius, 8)
    railing.place((0, MEZZANINE_EDGE + 0.04, MEZZANINE_TOP))


def vase(name: str, height: float, belly: float) -> Any:
    profile = [(belly * (0.62 + 0.38 * math.sin(5.6 * t - 0.3)), height * t) for t in steps(14)]
    return Model(name).turned(profile).finish()


def furniture(dice: random.Random) -> None:
    top = [(0, 0.71), (0.66, 0.71), (0.68, 0.73), (0.66, 0.75), (0.6, 0.75), (0, 0.75)]
    table = Model("Table").turned(top, sides=48)
    for leg in range(3):
        table.tube([polar(0.12 + 1.3 * (t - 0.55) ** 2, TAU * leg / 3, 0.72 * t) for t in steps(9)], 0.025, 8)
    table.place((1.5, 0.2, 0))
    chair = Model("Chair").box((0, 0, 0.44), (0.42, 0.42, 0.04), bevel=0.015)
    for x in (-1.0, 1.0):
        for y in (-1.0, 1.0):
            chair.tube([(0.21 * x, 0.21 * y, 0), (0.16 * x, 0.16 * y, 0.43)], 0.016)
    hoop = [(0.2 * math.cos(math.pi * t), 0.19 + 0.1 * math.sin(math.pi * t) ** 0.5,
             0.44 + 0.5 * math.sin(math.pi * t) ** 0.5) for t in [0, 0.01, *steps(13)[1:-1], 0.99, 1]]
    chair.tube(hoop, 0.014)
    for x, y, z in hoop[4:-4]:
        chair.tube([(0.7 * x, 0.18, 0.44), (x, y, z)], 0.007)
    shared = chair.finish()
    for angle in (0.2, 1.9, 3.3, 5.0):
        place(shared, Vector((1.5, 0.2, 0)) + polar(0.92, angle), angle - math.pi / 2 + dice.uniform(-0.4, 0.4))
    place(shared, (-2.0, 3.7, MEZZANINE_TOP), 0.4)

    sofa = Model("Sofa").box((0, 0.38, 0.52), (1.9, 0.22, 0.72), (-0.15, 0, 0), bevel=0.09)
    for side in (-1, 1):
        sofa.box((0.41 * side, -0.03, 0.31), (0.81, 0.76, 0.3), bevel=0.08)
        sofa.box((0.92 * side, 0, 0.41), (0.22, 0.86, 0.5), bevel=0.1)
        sofa.blob((0.58 * side, 0.14, 0.62), (0.23, 0.11, 0.2), 0.18, 3)
        for y in (-0.33, 0.33):
            sofa.turned([(0.018, 0), (0.035, 0.2)], (0.88 * side, y, 0), 10)
    sofa.place((-2.4, 1.5, 0), 0.55)

    bench = Model("Bench")
    for t in steps(7):
        bench.box((0, 0.44 * (t - 0.5), 0.42), (1.5, 0.045, 0.03))
    for x in (-0.6, 0.6):
        frame = [(-0.24, 0), (-0.21, 0.39), (-0.18, 0.4), (0.18, 0.4), (0.21, 0.39), (0.24, 0)]
        bench.tube([(x, y, z) for y, z in frame], 0.015)
    bench.place((-1.2, -1.3, 0), -0.25)

    shelves = Model("Shelves")
    for level in range(5):
        height = 0.12 + 0.44 * level
        shelves.box((0, 0, height), (1.5, 0.32, 0.03))
        x = -0.7
        while level < 4 and x < 0.62:
            thick, tall = dice.uniform(0.03, 0.07), dice.uniform(0.2, 0.35)
            if dice.random() < 0.72:
                shelves.box((x + thick / 2, dice.uniform(-0.04, 0.02), height + 0.015 + tall / 2), (thick, 0.2, tall))
            x += thick + 0.004
    for x in (-0.765, 0.765):
        shelves.box((x, 0, 0.98), (0.03, 0.34, 1.96))
    shelves.place((1.5, NORTH - 0.22, 0))

    screen = Model("Screen")
    for t in steps(9):
        screen.box((1.2 * (t - 0.5), 0, 0.9), (0.025, 0.025, 1.8))
    for t in steps(12):
        screen.box((0, 0.02, 0.15 + 1.6 * t), (1.25, 0.012, 0.05), (0.5, 0, 0))
    screen.place((2.75, 1.75, 0), -0.5)

    folds = [[(2.6 * (u - 0.5), (0.03 + 0.06 * (1 - v)) * math.sin(46 * u + 2.5 * math.sin(9 * u) + v), 0.12 + 2.1 * v)
              for u in steps(110)] for v in steps(5)]
    Model("Curtain").sheet(folds).place((-2.2, NORTH - 0.2, 0))

    jar, bottle = vase("Jar", 0.5, 0.2), vase("Bottle", 0.36, 0.075)
    for at, scale in (((3.0, -1.2, 0), 1.7), ((2.55, -1.45, 0), 1.0), ((-0.3, 3.9, 0), 2.1), ((0.8, 3.6, 2.4), 1.4)):
        place(jar, at, scale=scale)
    for at, scale in (((1.3, 0.3, 0.75), 1.0), ((1.5, 0.5, 0.75), 0.75), ((-0.75, -1.42, 0.435), 0.8)):
        place(bottle, at, scale=scale)
    fruit = Model("Fruit").blob((0, 0, 0.045), (0.05, 0.05, 0.047), 0.1, 3).finish()
    for _ in range(5):
        place(fruit, (1.75 + dice.uniform(-0.2, 0.2), dice.uniform(-0.2, 0.15), 0.75), dice.uniform(0, TAU))


def plants(dice: random.Random) -> None:
    palm = Model("Palm").turned([(0.14, 0), (0.21, 0.36), (0.23, 0.37), (0.23, 0.4), (0.19, 0.4), (0, 0.36)])
    for frond in range(13):
        angle, reach, tall = 2.4 * frond, dice.uniform(0.35, 0.85), dice.uniform(0.8, 1.6)
        spine = [polar(reach * t * t + 0.03, angle, 0.36 + tall * math.sin(1.9 * t)) for t in steps(15)]
        palm.tube(spine, 0.006, 4)
        for i in range(5, len(spine)):
            along = (spine[i] - spine[i - 1]).normalized()
            for side in (-1, 1):
                out = (polar(1, angle + side * math.pi / 2) + 0.7 * along) * (0.24 - 0.009 * i)
                palm.sheet([[spine[i] + out * t + along * (edge * (0.002 + 0.09 * t * (1 - t)))
                             - Vector((0, 0, 0.07 * t * t)) for edge in (-1, 1)] for t in steps(4)])
    shared = palm.finish()
    for at, turn, scale in (((-2.55, -1.0, 0), 0, 1.0), ((0.9, 2.2, 0), 2, 1.15), ((2.3, 3.7, MEZZANINE_TOP), 4, 0.9)):
        place(shared, at, turn, scale)


def sculptures(dice: random.Random) -> None:
    Model("Plinth").box((0, 0, 0.4), (0.5, 0.5, 0.8)).box((0, 0, 0.82), (0.6, 0.6, 0.04)).place((-0.35, 0.7, 0), 0.3)
    knot = [polar(0.27 + 0.12 * math.cos(3 * TAU * t), 2 * TAU * t, 0.14 * math.sin(3 * TAU * t))
            for t in [*steps(121), 1 / 120]]
    turning = Model("Knot").tube(knot, 0.062, 14).place((-0.35, 0.7, 1.27))
    animate(turning, "rotation_euler", lambda t: (math.pi / 2, 0, TAU * t / 2))

    cairn = Model("Cairn")
    for height, radius in ((0.17, 0.42), (0.47, 0.3), (0.71, 0.21), (0.88, 0.13)):
        cairn.blob((dice.uniform(-0.05, 0.05), 0, height), (radius, 0.8 * radius, 0.06 + 0.32 * radius), 0.22)
    cairn.place((0.35, -1.25, 0))
    Model("Boulder").blob((0, 0, 0.55), (0.45, 0.4, 0.7), 0.55, 5).place((-1.0, 2.2, 0), 1)
    pebble = Model("Pebble").blob((0, 0, 0.5), (1, 0.8, 0.6), 0.3, 3).finish()
    for _ in range(12):
        at = Vector((0.35, -1.25, 0)) + polar(dice.uniform(0.5, 0.85), dice.uniform(0, TAU))
        place(pebble, at, dice.uniform(0, TAU), dice.uniform(0.03, 0.11))

    armillary = Model("Armillary").blob((0, 0, 0), (0.09, 0.09, 0.09), 0, 3)
    for radius, tilt in ((0.42, 0.0), (0.36, 1.1), (0.3, 2.2)):
        ring = [Matrix.Rotation(tilt, 3, "X") @ polar(radius, TAU * t) for t in [*steps(37), 1 / 36]]
        armillary.tube(ring, 0.012)
    hanging = armillary.place((1.7, -0.4, 2.2))
    animate(hanging, "rotation_euler", lambda t: (0.6, 0.4, -TAU * t))
    Model("Cord").tube([(1.7, -0.4, 2.2), (1.7, -0.4, HEIGHT)], 0.004).place()

    mobile = Model("Mobile").tube([(0, 0, 0), (0, 0, HEIGHT - 2.9)], 0.004)
    for arm in range(5):
        tip = polar(0.45 + 0.12 * arm, 2.5 * arm, -0.06 * arm)
        drop = tip - Vector((0, 0, 0.25 + 0.14 * arm))
        mobile.tube([tip * t + Vector((0, 0, 0.4 * t * (1 - t))) for t in steps(6)], 0.007).tube([tip, drop], 0.003, 4)
        mobile.blob(drop, (0.2 - 0.02 * arm, 0.025, 0.14 - 0.01 * arm), 0.25, 3)
    animate(mobile.place((-1.3, 0.0, 2.9)), "rotation_euler", lambda t: (0, 0, 0.6 * TAU * t))

    ball = Model("Ball").blob((0, 0, 0), (0.2, 0.2, 0.2)).place()
    animate(ball, "location", lambda t: (-1.9 + 2.2 * t, -0.35, 0.2 + 1.1 * (1 - t) * abs(math.sin(2 * TAU * t))))


def fly(data: Any, start: Point, middle: Point, end: Point, first_target: Point, last_target: Point) -> Any:
    """Moves a camera or a light along a parabola through three points, while it follows a moving target."""
    def position(t: float) -> Any:
        return Vector(start) * (1 - t) * (1 - 2 * t) + Vector(middle) * 4 * t * (1 - t) + Vector(end) * t * (2 * t - 1)

    def rotation(t: float) -> Any:
        return (Vector(first_target).lerp(last_target, t) - position(t)).to_track_quat("-Z", "Y").to_euler()

    item = place(data)
    animate(item, "location", position)
    animate(item, "rotation_euler", rotation)
    return item


def camera(name: str, millimetres: float) -> Any:
    data = bpy.data.cameras.new(name)
    data.lens, data.clip_start, data.clip_end = millimetres, 0.05, 50
    return data


def spot(name: str, degrees: float) -> Any:
    data = bpy.data.lights.new(name, "SPOT")
    data.spot_size, data.energy = math.radians(degrees), 1500
    return data


def rigs() -> None:
    bpy.context.scene.camera = fly(
        camera("Wide", 30), (-2.2, -4.3, 1.7), (0, -4.4, 2.1), (2.2, -4.2, 2.3), (0.2, 1, 0.9), (-0.4, 1, 0.8))
    fly(camera("Close", 34), (2.9, -2.3, 1.5), (0.4, -2.9, 1.2), (-2.0, -2.6, 1.4), (1.0, 0.5, 0.5), (-0.9, 1, 0.6))
    fly(camera("High", 32), (-2.0, -2.4, 3.6), (0.4, -2.2, 3.9), (2.6, -2.0, 3.5), (-1.2, 1.2, 0.5), (1.2, 1.4, 0.7))
    fly(spot("Key", 115), (2.8, -4.0, 3.7), (0.2, -3.6, 4.0), (-2.8, -4.0, 3.6), (0, 0.3, 0.6), (0, 0.3, 0.6))
    fly(spot("Low", 115), (-3.0, -4.6, 1.3), (-0.6, -4.9, 2.0), (3.1, -4.6, 1.6), (0, 0.3, 1.0), (0, 0.3, 1.0))


def main(path: str) -> None:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    scene = bpy.context.scene
    scene.frame_start, scene.frame_end = 1, FRAMES
    scene.render.resolution_x, scene.render.resolution_y = 2048, 1024
    dice = random.Random(7)
    architecture()
    furniture(dice)
    plants(dice)
    sculptures(dice)
    rigs()
    if path.endswith(".blend"):
        bpy.ops.wm.save_as_mainfile(filepath=os.path.abspath(path))
    else:
        shadowfarm_export.export(scene, path)


if __name__ == "__main__":
    main(sys.argv[sys.argv.index("--") + 1])
