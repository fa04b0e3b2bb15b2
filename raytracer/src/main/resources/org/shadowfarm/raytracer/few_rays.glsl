// The input of the denoised baseline: five shadow rays for each size, from what a pixel's centre sees.
#include "stage.glsl"
#include "camera_ray.glsl"
#include "/org/shadowfarm/gpuscene/dither.glsl"

layout(push_constant, scalar) uniform Push {
    uint first;
    uint end;
    Floats visibility;
    uvec2 frameShift;
    uint sizeCount;
    float radii[MAX_SIZES];
};

const uint RAYS = 5;

// `place` in the unit square picks a direction, evenly in the emitter's solid angle.
bool seesEmitter(ShadingPoint point, float radius, vec2 place) {
    float distance;
    mat3 axes = basisTowardEmitter(point.position, distance);
    float widest = min(radius * radius / (distance * distance), 1.0);  // the sine of the half angle, squared
    float drop = place.x * widest / (1.0 + sqrt(1.0 - widest));        // 1 - cos
    float sine2 = drop * (2.0 - drop);
    float angle = 2.0 * PI * place.y;
    vec3 direction = axes * vec3(sqrt(sine2) * vec2(cos(angle), sin(angle)), 1.0 - drop);
    if (dot(direction, point.normal) <= 0.0) return false;
    float reach = max(distance * (1.0 - drop) - sqrt(max(radius * radius - distance * distance * sine2, 0.0)), 0.0);
    return trace(Ray(point.position + reach * direction, -direction, reach), true).placement == NONE;
}

void work() {
    uint index = first + INVOCATION_INDEX;
    if (index >= end) return;
    uvec2 pixel = pixelAt(camera, index);
    ShadingPoint point = shadingPointAt(vec2(pixel) + 0.5);
    vec2 shift = dither(pixel, frameShift);
    for (uint size = 0; size < sizeCount; size++) {
        uint rays = radii[size] > 0.0 ? RAYS : 1, lit = 0;
        for (uint ray = 0; ray < rays; ray++) {
            // The Fibonacci lattice of five points: one in each ring of equal area, and one in each sector.
            vec2 place = vec2((float(ray) + shift.x) / float(RAYS), fract(2.0 * float(ray) / float(RAYS) + shift.y) - 0.5);
            if (point.normal == vec3(0) || seesEmitter(point, radii[size], place)) lit++;
        }
        visibility.at[size * camera.size.x * camera.size.y + index] = float(lit) / float(rays);
    }
}
