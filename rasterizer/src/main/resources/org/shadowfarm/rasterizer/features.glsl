// G-buffer and shadow map to the features of one view, as planes of floats.
#include "/org/shadowfarm/gpuscene/arrays.glsl"
#include "view.glsl"

layout(local_size_x = GROUP_SIZE) in;

#ifdef OCCLUDER_NORMALS
layout(binding = OCCLUDER_NORMALS) uniform texture2DArray occluderNormals;
#endif

layout(push_constant, scalar) uniform Push {
    Floats features;
    Floats distances;
    Uints mask;  // a byte per pixel, cleared beforehand
    Floats normals;
    Floats motion;
};

const uint VALID = 1, OUTSIDE = 2;

void store(Floats planes, uint firstPlane, uint count, vec4 values) {
    [[unroll]] for (uint i = 0; i < count; i++) {
        planes.at[(firstPlane + i) * camera.size.x * camera.size.y + INVOCATION_INDEX] = values[i];
    }
}

void main() {
    uint index = INVOCATION_INDEX;
    if (index >= camera.size.x * camera.size.y) return;
    ivec3 pixel = ivec3(pixelAt(camera, index), 0);
    vec4 surface = texelFetch(gBuffer, pixel, 0);

    vec4 inputs = vec4(0, 1, 0, 0);
    vec2 depthAndDistance = vec2(0);
    vec3 normal = vec3(0), occluderNormal = vec3(0), movement = vec3(0);
    if (isSurface(surface)) {
        normal = surface.xyz;
        float depth = surface.w;  // d
        vec3 view = pixelToView(camera, vec2(pixel.xy) + 0.5, depth);
        vec3 toEmitter = worldToView(camera, emitterPosition()) - view;
        float receiver = max(length(toEmitter), 1e-9);  // z_f
        ivec3 texel;
        bool covered = shadowTexel(camera.toWorld * vec4(view, 1), texel);
        float occluder = covered ? occluderDistance(texel, receiver) : receiver;  // z
        inputs = vec4(
            occluder - receiver,
            occluder / receiver,
            clamp(dot(normal, toEmitter) / receiver, 0.0, 1.0),
            clamp(dot(normal, towardProjector(camera, view)), 0.0, 1.0) / depth);
        depthAndDistance = vec2(depth, receiver);
        atomicOr(mask.at[index / 4], (covered ? VALID : OUTSIDE) << 8 * (index % 4));
#ifdef OCCLUDER_NORMALS
        vec3 inFace = covered ? texelFetch(occluderNormals, texel, 0).xyz : vec3(0);
        occluderNormal = (mat3(faces[texel.z].toWorld) * inFace) * mat3(camera.toWorld);
#endif
#ifdef PREVIOUS_POSITIONS
        movement = motionAt(pixel.xy);
#endif
    }
    store(features, 0, 4, inputs);
    store(distances, 0, 2, vec4(depthAndDistance, 0, 0));
#ifdef OCCLUDER_NORMALS
    store(normals, 0, 3, vec4(normal, 0));
    store(normals, 3, 3, vec4(occluderNormal, 0));
#endif
#ifdef PREVIOUS_POSITIONS
    store(motion, 0, 3, vec4(movement, 0));
#endif
}
