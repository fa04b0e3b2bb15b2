// A camera, or a face of a shadow map. View space is glTF's: it looks down -z, with +y up. Written by Projector.java.
struct Projector {
    mat4x3 toWorld;   // rigid
    vec2 centre;      // of the image, in view space; at depth 1 unless orthographic
    vec2 halfExtent;  // likewise; y is negative, as row 0 is the top
    float near;
    float far;
    bool orthographic;
    uvec2 size;
};

vec3 worldToView(Projector p, vec3 world) {
    return (world - p.toWorld[3]) * mat3(p.toWorld);
}

// The view-space point at a depth behind a place in the image, in pixels.
vec3 pixelToView(Projector p, vec2 pixel, float depth) {
    vec2 window = p.centre + p.halfExtent * (2.0 * pixel / vec2(p.size) - 1.0);
    return vec3(p.orthographic ? window : window * depth, -depth);
}

// Depth is reversed, which spreads a float's precision evenly. A perspective has no far plane here.
vec4 viewToClip(Projector p, vec3 view) {
    float w = p.orthographic ? 1.0 : -view.z;
    float z = p.orthographic ? (p.far + view.z) / (p.far - p.near) : p.near;
    return vec4((view.xy - p.centre * w) / p.halfExtent, z, w);
}

// Meaningful for points in front of the projector.
vec2 viewToPixel(Projector p, vec3 view) {
    vec4 clip = viewToClip(p, view);
    return (0.5 * clip.xy / clip.w + 0.5) * vec2(p.size);
}

// The unit view-space direction from a point back along its ray.
vec3 towardProjector(Projector p, vec3 view) {
    return p.orthographic ? vec3(0, 0, 1) : -normalize(view);
}

// In metres, at a view-space depth.
float pixelWidthAt(Projector p, float depth) {
    return 2.0 * p.halfExtent.x / float(p.size.x) * (p.orthographic ? 1.0 : depth);
}

uvec2 pixelAt(Projector p, uint index) {
    return uvec2(index % p.size.x, index / p.size.x);
}
