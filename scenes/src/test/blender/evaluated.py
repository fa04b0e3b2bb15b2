"""What Blender evaluates, in metres and glTF's axes. It shares no code with the exporter."""
import bpy
from mathutils import Vector


def y_up(vector, scale=1):
    return [scale * vector.x, scale * vector.z, -scale * vector.y]


def surfaces(is_rendered):
    """The placed vertices of all triangles, and the number of triangles."""
    metres = bpy.context.scene.unit_settings.scale_length
    vertices, triangles = [], 0
    for instance in bpy.context.evaluated_depsgraph_get().object_instances:
        parent = instance.object.parent
        # The viewport also shows the original of what is placed on a parent's vertices. A render does not.
        original = not instance.is_instance and parent and parent.instance_type == "VERTS"
        if instance.object.type == "MESH" and instance.show_self and is_rendered(instance.object) and not original:
            mesh = instance.object.data
            used = {index for polygon in mesh.polygons for index in polygon.vertices}
            vertices += [y_up(instance.matrix_world @ mesh.vertices[index].co, metres) for index in used]
            triangles += sum(len(polygon.vertices) - 2 for polygon in mesh.polygons)
    return {"vertices": vertices, "triangles": triangles}


def placement(item):
    """Position, forward and up."""
    matrix = item.evaluated_get(bpy.context.evaluated_depsgraph_get()).matrix_world
    directions = [(matrix.to_3x3() @ Vector(axis)).normalized() for axis in ((0, 0, -1), (0, 1, 0))]
    return [y_up(matrix.translation, bpy.context.scene.unit_settings.scale_length), *map(y_up, directions)]
