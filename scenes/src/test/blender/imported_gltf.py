"""Imports glTF files with Blender's own importer, and writes what it evaluates at some frames of 24 per second.

Arguments: a JSON file that maps each file to its frames, and the JSON file to write.
"""
import json
import sys
from pathlib import Path

import bpy
import numpy

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).resolve().parent))
import evaluated  # noqa: E402

if bpy.app.version < (3, 5):
    numpy.bool = bool  # Its importer uses this name, which numpy has dropped.


def play_all_animations():
    """The importer plays the file's first animation, and stashes each one on a muted track, the first one last."""
    for owner in (*bpy.data.objects, *bpy.data.shape_keys):
        data = owner.animation_data
        if data and not data.action and data.nla_tracks:
            data.action = data.nla_tracks[-1].strips[0].action


def sample(frame):
    bpy.context.scene.frame_set(frame)
    bone_shapes = {bone.custom_shape for item in bpy.data.objects if item.pose for bone in item.pose.bones}
    rigs = {item.name: evaluated.placement(item) for item in bpy.data.objects if item.type in ("CAMERA", "LIGHT")}
    return {"frame": frame, "rigs": rigs, **evaluated.surfaces(lambda item: item.original not in bone_shapes)}


def load(path, frames):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=path)
    play_all_animations()
    return [sample(frame) for frame in frames]


wanted = json.loads(Path(sys.argv[-2]).read_text())
Path(sys.argv[-1]).write_text(json.dumps({path: load(path, frames) for path, frames in wanted.items()}))
