# SPDX-License-Identifier: BSD-3-Clause
"""Reports what Blender finds in FBX, GLB and COLLADA files. test/programs/Witness.cpp runs it."""
import json
import sys
import traceback

import bpy
import numpy

if "bool" not in vars(numpy):
    numpy.bool = bool  # Blender 3.4's glTF add-on is older than Debian 12's numpy.

Z_UP_TO_Y_UP = numpy.array([[1, 0, 0], [0, 0, -1], [0, 1, 0]])
LONGEST_NAME = 63
first_actions = {}


def animatable():
    return [*bpy.data.objects, *bpy.data.shape_keys]


@bpy.app.handlers.persistent
def hold_back_actions(*_):
    """Importers start the first clip, which would overwrite the rest pose as soon as the scene is evaluated."""
    for owner in animatable():
        if owner.animation_data and owner.animation_data.action:
            first_actions.setdefault(owner, owner.animation_data.action)
            owner.animation_data.action = None


def load(path):
    first_actions.clear()
    kinds = "objects", "meshes", "armatures", "actions", "materials", "images", "cameras", "lights"
    bpy.data.batch_remove([item for kind in kinds for item in getattr(bpy.data, kind)])
    bpy.app.handlers.depsgraph_update_pre.append(hold_back_actions)
    try:
        if path.endswith(".fbx"):
            bpy.ops.import_scene.fbx(filepath=path, anim_offset=0)
        elif path.endswith(".dae"):
            if not getattr(bpy.app.build_options, "collada", False):
                raise NotImplementedError("no COLLADA importer")
            bpy.ops.wm.collada_import(filepath=path)
            for each in bpy.data.objects:
                each.update_tag()  # The importer turns objects upright, but leaves some of their matrices stale.
        else:
            bpy.ops.import_scene.gltf(filepath=path)
        hold_back_actions()
    finally:
        bpy.app.handlers.depsgraph_update_pre.remove(hold_back_actions)


def action_of(owner, clip):
    if not clip:
        return first_actions.get(owner)
    for track in owner.animation_data.nla_tracks:
        if track.name == clip:
            return track.strips[0].action
    return bpy.data.actions.get(f"{owner.name}|{clip}"[:LONGEST_NAME])


def apply(action, frame, owner, changes):
    for curve in action.fcurves:
        path, _, name = curve.data_path.rpartition(".")
        holder = owner.path_resolve(path) if path else owner
        before = getattr(holder, name)
        if isinstance(before, float):
            changes.append((holder, name, before))
            setattr(holder, name, curve.evaluate(frame))
        else:
            changes.append((holder, name, before[:]))
            before[curve.array_index] = curve.evaluate(frame)


def measure_pose(clip, seconds):
    """Sets what the clip's curves give after a GLB's other clips have played, and puts it all back afterwards."""
    frame = seconds * bpy.context.scene.render.fps / bpy.context.scene.render.fps_base
    changes = []
    for owner in animatable():
        action = owner.animation_data and action_of(owner, clip)
        if action:
            for other in {track.strips[0].action for track in owner.animation_data.nla_tracks} - {action}:
                apply(other, 0.6 * other.frame_range[1], owner, changes)
            apply(action, frame, owner, changes)
    if not changes:
        raise LookupError(f"no clip {clip or 'at all'}")
    found = moments()
    for holder, name, before in reversed(changes):
        setattr(holder, name, before)
    return found


def numbers(collection, name, width, kind=numpy.float32):
    values = numpy.empty(len(collection) * width, kind)
    collection.foreach_get(name, values)
    return values.reshape(-1, width)


def triangles():
    """The corners, in glTF's axes, and the mean UVs of all that Blender shows."""
    corners, uvs = [numpy.empty((0, 3, 3))], [numpy.empty((0, 2))]
    for instance in bpy.context.evaluated_depsgraph_get().object_instances:
        if instance.object.type != "MESH":
            continue
        mesh = instance.object.data
        mesh.calc_loop_triangles()
        world = numpy.array(instance.matrix_world)
        points = (numbers(mesh.vertices, "co", 3) @ world[:3, :3].T + world[:3, 3]) @ Z_UP_TO_Y_UP
        corners.append(points[numbers(mesh.loop_triangles, "vertices", 3, numpy.int32)])
        loops = numbers(mesh.loop_triangles, "loops", 3, numpy.int32)
        uv = numbers(mesh.uv_layers[0].data, "uv", 2) if mesh.uv_layers else numpy.zeros((len(mesh.loops), 2))
        uvs.append(uv[loops].mean(axis=1))
    return numpy.concatenate(corners), numpy.concatenate(uvs)


def moments():
    """The sums of test/support/Moments.h."""
    corners, uvs = triangles()
    normals = numpy.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    sizes = numpy.linalg.norm(normals, axis=1)
    area = sizes.sum()
    shares = sizes / (area or 1)
    centroid = shares @ corners.mean(axis=1)
    offsets = corners - centroid
    sums = offsets.sum(axis=1)
    return {
        "triangles": len(corners),
        "area": area,
        "volume": (normals * sums).sum() / 9,
        "centroid": centroid.tolist(),
        "spread": numpy.sqrt(shares @ ((offsets ** 2).sum(axis=1) + sums ** 2) / 12).tolist(),
        "facing": (normals.sum(axis=0) / (area or 1)).tolist(),
        "uv": [*(shares @ uvs).tolist(), 0],
    }


def features_of_material(material):
    if material.blend_method == "BLEND":
        yield f"blended {material.name}"
    for node in material.node_tree.nodes if material.node_tree else ():
        if node.type == "TEX_IMAGE" and node.extension == "EXTEND":
            yield "clamping"
        if node.type != "BSDF_PRINCIPLED":
            continue
        inputs = {socket.name: socket for socket in node.inputs}
        specular = inputs.get("Specular") or inputs["Specular IOR Level"]
        emission = inputs.get("Emission") or inputs["Emission Color"]
        maps = {"diffuse": inputs["Base Color"], "normal": inputs["Normal"], "specular": specular,
                "emissive": emission, "opacity": inputs["Alpha"]}
        yield from (f"{name} map" for name, socket in maps.items() if socket.is_linked)
        yield "colour {:.2f} {:.2f} {:.2f}".format(*inputs["Base Color"].default_value)
        yield f"opacity {inputs['Alpha'].default_value:.2f}"
        yield f"metal {inputs['Metallic'].default_value:.2f}"
        if specular.default_value > 0:
            yield "highlight"


def features_of_mesh(mesh):
    if not mesh.polygons and mesh.vertices:
        yield "lines" if mesh.edges else "points"
    if mesh.color_attributes:
        yield "vertex colours"
    if len(mesh.uv_layers) > 1:
        yield "second UV set at {:.2f} {:.2f}".format(*numbers(mesh.uv_layers[1].data, "uv", 2).mean(axis=0))
    yield from (f"target {key.name}" for key in (mesh.shape_keys.key_blocks[1:] if mesh.shape_keys else ()))
    for material in filter(None, mesh.materials):
        yield from features_of_material(material)


def testimony(path, poses):
    load(path)
    objects = bpy.context.scene.objects
    meshes = {each.data for each in objects if each.type == "MESH"}
    features = {feature for mesh in meshes for feature in features_of_mesh(mesh)}
    features |= {f"{each.name} in {each.parent.name}" for each in objects if each.parent}
    features |= {f"joint {bone.name}" for armature in bpy.data.armatures for bone in armature.bones}
    features |= {f"clip {action.name.partition('|')[2]}" for action in bpy.data.actions}
    lights = [each.data for each in objects if each.type == "LIGHT"]
    features |= {"shadows" for light in lights if light.use_shadow}
    return {
        "suns": sorted(light.energy for light in lights if light.type == "SUN"),
        "lamps": sorted(light.energy for light in lights if light.type != "SUN"),
        "cameras": sum(each.type == "CAMERA" for each in objects),
        "lights": len(lights),
        "armatures": sum(each.type == "ARMATURE" for each in objects),
        "morphs": max((len(mesh.shape_keys.key_blocks) - 1 for mesh in meshes if mesh.shape_keys), default=0),
        "features": sorted(features),
        "rest": moments(),
        "poses": [measure_pose(*pose) for pose in poses],
    }


def main(questions, report):
    answers = []
    with open(questions, encoding="utf-8") as source:
        for path, *poses in json.load(source):
            try:
                answers.append(testimony(path, poses))
            except Exception:
                answers.append({"error": traceback.format_exc()})
    with open(report, "w", encoding="utf-8") as out:
        json.dump(answers, out)


main(*sys.argv[-2:])
