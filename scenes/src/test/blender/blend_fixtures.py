"""Writes the .blend files of BlendTest into a folder, with what Blender evaluates for one of them."""
import json
import math
import sys
from pathlib import Path

import bpy
from bpy_extras.object_utils import world_to_camera_view
from mathutils import Vector

sys.dont_write_bytecode = True
sys.path += [str(Path(__file__).resolve().parent), str(Path(__file__).resolve().parents[3] / "blender")]
import evaluated  # noqa: E402
import shadowfarm_export  # noqa: E402

FOLDER = Path(sys.argv[-1])
METRES = 0.5


def add(name, data, location):
    item = bpy.data.objects.new(name, data)
    item.location = location
    bpy.context.scene.collection.objects.link(item)
    return item


def cube(name, location):
    bpy.ops.mesh.primitive_cube_add(size=1, location=location)
    bpy.context.object.name = name
    return bpy.context.object


def keys(owner, attribute, values):
    for frame, value in values.items():
        setattr(owner, attribute, value)
        owner.keyframe_insert(attribute, frame=frame)


def drive(item, expression):
    item.driver_add("location", 2).driver.expression = expression


def save(name):
    bpy.ops.wm.save_as_mainfile(filepath=str(FOLDER / name))


def objects():
    drive(cube("Driven", (0, 0, 0)), "sin(frame / 2)")
    keys(cube("Blinking", (0, 3, 0)), "hide_render", {3: False, 6: True, 9: False})
    cube("Hidden", (9, 9, 9)).hide_render = True
    keys(cube("Growing", (0, -3, 0)).modifiers.new("Array", "ARRAY"), "count", {3: 1, 12: 4})
    keys(cube("Twisting", (3, 0, 0)).modifiers.new("Twist", "SIMPLE_DEFORM"), "angle", {3: 0, 12: 1.5})
    cube("Smooth", (-3, 0, 0)).modifiers.new("Subdivision", "SUBSURF").render_levels = 2
    parent = add("Parent", None, (0, 0, 3))
    parent.scale = (-1, 3, 1)
    sheared = cube("Sheared", (1, 1, 0))
    sheared.parent = parent
    keys(sheared, "rotation_euler", {3: (0, 0, 0), 12: (0.3, 0.2, 1)})
    bpy.ops.curve.primitive_bezier_curve_add(location=(0, 6, 0))
    bpy.context.object.data.bevel_depth = 0.1
    scatter = cube("Scatter", (-6, 0, 0))
    scatter.instance_type, scatter.show_instancer_for_render = "VERTS", False
    scatter.show_instancer_for_viewport = False
    cube("Seed", (0, 0, 0)).parent = scatter
    kit = bpy.data.collections.new("Kit")
    kit.objects.link(bpy.data.objects.new("Part", sheared.data))
    for x in (5, 7):
        copy = add("Copy", None, (x, 0, 0))
        copy.instance_type, copy.instance_collection = "COLLECTION", kit


def rigs(scene):
    bpy.ops.curve.primitive_bezier_circle_add(radius=12, location=(0, 0, 5))
    circle = bpy.context.object
    dolly = add("Dolly", bpy.data.cameras.new("Dolly"), (0, 0, 0))
    follow = dolly.constraints.new("FOLLOW_PATH")
    follow.target, follow.use_fixed_location = circle, True
    keys(follow, "offset_factor", {3: 0, 12: 0.4})
    keys(dolly.data, "lens", {3: 24, 8: 70})
    keys(dolly.data, "shift_x", {3: 0.1, 8: -0.2})
    tall = add("Tall", bpy.data.cameras.new("Tall"), (9, -9, 4))
    tall.data.sensor_fit, tall.data.sensor_height, tall.data.shift_y = "VERTICAL", 30, 0.15
    plan = add("Plan", bpy.data.cameras.new("Plan"), (1, -2, 20))
    plan.data.type, plan.data.ortho_scale, plan.data.shift_x, plan.data.shift_y = "ORTHO", 14, 0.1, -0.05
    for frame, camera in ((1, dolly), (7, tall), (10, plan)):
        scene.timeline_markers.new(camera.name, frame=frame).camera = camera
    scene.camera = dolly
    for name, kind in (("Spot", "SPOT"), ("Bulb", "POINT"), ("Panel", "AREA"), ("Sun", "SUN")):
        add(name, bpy.data.lights.new(name, kind), (4, -6, 8))
    spot = bpy.data.objects["Spot"]
    keys(spot.data, "spot_size", {3: 1, 12: 2})
    drive(bpy.data.objects["Bulb"], "frame / 2")
    for item in (dolly, tall, spot):
        item.constraints.new("TRACK_TO").target = bpy.data.objects["Driven"]


def expectation(scene, frame):
    scene.frame_set(frame)
    marks = [[evaluated.y_up(point, METRES), [*world_to_camera_view(scene, scene.camera, point)[:2], 0]]
             for point in map(Vector, ((0, 0, 0), (2, 1, 0), (-1, 2, 2)))]
    spot = bpy.data.objects["Spot"]
    return {"frame": frame, "marks": marks, "cone": spot.data.spot_size, "camera": evaluated.placement(scene.camera),
            "spot": evaluated.placement(spot), "bulb": evaluated.placement(bpy.data.objects["Bulb"]),
            **evaluated.surfaces(lambda item: not item.hide_render)}


def stage():
    bpy.ops.wm.read_factory_settings(use_empty=True)
    scene = bpy.context.scene
    scene.frame_start, scene.frame_end, scene.unit_settings.scale_length = 3, 12, METRES
    scene.render.fps, scene.render.fps_base = 30, 1.001
    scene.render.resolution_x, scene.render.resolution_y = 800, 400
    objects()
    rigs(scene)
    script = bpy.data.texts.new("on_load.py")
    script.write(f"open({str(FOLDER / 'script-ran')!r}, 'w').close()")
    script.use_module = True
    save("-my stage.blend")

    shadowfarm_export.register()
    bpy.ops.export_scene.shadowfarm(filepath=str(FOLDER / "from-menu.glb"))
    shadowfarm_export.unregister()

    # A script sees only the viewport's evaluation, so that is made like the render's.
    bpy.data.objects["Smooth"].modifiers[0].levels = 2
    (FOLDER / "expected.json").write_text(json.dumps([expectation(scene, frame) for frame in range(3, 13)]))


def leaf():
    """Blender's default scene, with an upright square in place of the cube, whose top left quarter is solid."""
    bpy.ops.wm.read_factory_settings()
    bpy.context.scene.frame_end = 1
    bpy.data.objects.remove(bpy.data.objects["Cube"])
    bpy.ops.mesh.primitive_plane_add(rotation=(math.pi / 2, 0, 0))
    painted = bpy.data.images.new("painted", 2, 2, alpha=True)
    painted.pixels = [0] * 8 + [1] * 4 + [0] * 4
    painted.filepath_raw = str(FOLDER / "leaf.png")
    painted.save()
    material = bpy.data.materials.new("Leaf")
    material.use_nodes, material.blend_method = True, "CLIP"
    texture = material.node_tree.nodes.new("ShaderNodeTexImage")
    texture.image = bpy.data.images.load(painted.filepath_raw)
    material.node_tree.links.new(texture.outputs["Alpha"], material.node_tree.nodes["Principled BSDF"].inputs["Alpha"])
    bpy.context.object.data.materials.append(material)
    save("leaf.blend")


def scripted():
    bpy.ops.wm.read_factory_settings()
    bpy.context.scene.frame_end = 2
    drive(bpy.data.objects["Cube"], "bpy.context.scene.frame_current")
    save("scripted.blend")


stage()
leaf()
scripted()
