// Draws the nearest surface, for the camera's G-buffer and for the shadow map alike.
// NORMAL, PREVIOUS and MASK are the locations of the vertex attributes that this variant has.
// FLAT gives every triangle its own normal.
#include "/org/shadowfarm/gpuscene/projector.glsl"
#include "/org/shadowfarm/gpuscene/scene.glsl"

layout(push_constant, scalar) uniform Push {
    Bodies bodies;
    Placements placements;
    uint body;
    Projector projector;
};

#if VERTEX_STAGE
#define VARYING out
#else
#define VARYING in
#endif

#ifdef NORMAL
layout(location = 0) VARYING vec3 viewPosition;
layout(location = 1) VARYING vec3 viewNormal;
#endif
#ifdef PREVIOUS
layout(location = 2) VARYING vec3 previousWorldPosition;
#endif
#ifdef MASK
layout(location = 3) VARYING vec3 maskCoordinates;
#endif

#if VERTEX_STAGE

layout(location = 0) in vec3 position;
#ifdef NORMAL
layout(location = NORMAL) in vec3 normal;
#endif
#ifdef PREVIOUS
layout(location = PREVIOUS) in vec3 previousPosition;
#endif
#ifdef MASK
layout(location = MASK) in vec3 mask;
#endif

void main() {
    Placement placement = placements.at[gl_InstanceIndex];
    vec3 view = worldToView(projector, placement.toWorld * vec4(position, 1));
    gl_Position = viewToClip(projector, view);
#ifdef NORMAL
    vec3 turned = normal * placement.toObject * mat3(projector.toWorld);
    viewPosition = view;
    viewNormal = FLAT == 0 && dot(turned, turned) > 0.0 ? normalize(turned) : vec3(0);
#endif
#ifdef PREVIOUS
    previousWorldPosition = placement.previousToWorld * vec4(previousPosition, 1);
#endif
#ifdef MASK
    maskCoordinates = mask;
#endif
}

#else

#ifdef NORMAL
layout(location = 0) out vec4 normalAndDepth;  // in view space, turned toward the projector
#endif
#ifdef PREVIOUS
layout(location = 1) out vec4 previous;
#endif

void main() {
#ifdef NORMAL
    vec3 toward = towardProjector(projector, viewPosition);
    vec3 plane = cross(dFdx(viewPosition), dFdy(viewPosition));
    vec3 normal = dot(viewNormal, viewNormal) > 1e-12 ? viewNormal : dot(plane, plane) > 1e-36 ? plane : toward;
    normalAndDepth = vec4(normalize(dot(normal, toward) < 0.0 ? -normal : normal), -viewPosition.z);
#endif
#ifdef PREVIOUS
    previous = vec4(previousWorldPosition, 1);
#endif
#ifdef MASK
    if (!isSolid(bodies.at[body], maskCoordinates)) discard;
#endif
}

#endif
