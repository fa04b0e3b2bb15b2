"""Times Cycles on one frame's five targets: blender -b -P time_cycles.py -- SCENE.glb FRAME WxH [--adaptive]

It does no more than the job needs: direct light on one white material, with the scene kept in memory.
"""
import sys
import time
from typing import Any

import bpy
import numpy

RADIUS_PER_SIZE = 0.0625
SPHERE_SAMPLES = 1500
POINT_SAMPLES = 64  # a point's shadow needs samples only to smooth its edges


def load(path: str, frame: int) -> Any:
    """Imports the scene with all its animations playing, and returns its first light, now the only one."""
    vars(numpy).setdefault("bool", bool)  # Blender 3.4's importer still uses it
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=path)
    objects = list(bpy.context.scene.objects)
    for owner in objects + list(bpy.data.shape_keys):
        for track in list(getattr(owner.animation_data, "nla_tracks", []))[:1]:
            owner.animation_data.action = track.strips[0].action
    bpy.context.scene.frame_set(frame)
    bpy.context.scene.camera = [each for each in objects if each.type == "CAMERA"][0]
    first, *others = [each for each in objects if each.type == "LIGHT"]
    for other in others:
        other.hide_render = True
    first.data.type = "POINT"
    return first.data


def configure(light: Any, resolution: str, adaptive: bool) -> None:
    scene = bpy.context.scene
    width, height = resolution.split("x")
    wanted: list[tuple[Any, dict[str, Any]]] = [
        (scene.render, {"engine": "CYCLES", "use_persistent_data": True, "resolution_percentage": 100,
                        "resolution_x": int(width), "resolution_y": int(height)}),
        (scene.cycles, {"max_bounces": 0, "use_denoising": False, "use_adaptive_sampling": adaptive,
                        "pixel_filter_type": "BOX", "light_sampling_threshold": 0}),
        (light, {"energy": 500}),
        (light.cycles, {"use_multiple_importance_sampling": False}),
        # A material without nodes is Cycles' plain surface.
        (bpy.context.view_layer, {"material_override": bpy.data.materials.new("Plain")}),
    ]
    for owner, values in wanted:
        for name, value in values.items():
            setattr(owner, name, value)
    plain = bpy.context.view_layer.material_override
    plain.use_nodes = True
    output = next(node for node in plain.node_tree.nodes if node.type == "OUTPUT_MATERIAL")
    diffuse = plain.node_tree.nodes.new("ShaderNodeBsdfDiffuse")
    plain.node_tree.links.new(diffuse.outputs["BSDF"], output.inputs["Surface"])


def render(light: Any, size: int, samples: int) -> None:
    light.shadow_soft_size = size * RADIUS_PER_SIZE
    bpy.context.scene.cycles.samples = samples
    bpy.context.scene.update_tag()
    bpy.ops.render.render()


def main(path: str, frame: str, resolution: str, *flags: str) -> None:
    light = load(path, int(frame))
    configure(light, resolution, "--adaptive" in flags)
    render(light, 0, 1)  # builds the hierarchy, which is start-up
    wall, cpu = time.perf_counter(), time.process_time()
    for size in range(5):
        render(light, size, SPHERE_SAMPLES if size else POINT_SAMPLES)
    print(f"cycles: {time.perf_counter() - wall:.2f} s wall, {time.process_time() - cpu:.2f} s cpu")


main(*sys.argv[sys.argv.index("--") + 1:])
