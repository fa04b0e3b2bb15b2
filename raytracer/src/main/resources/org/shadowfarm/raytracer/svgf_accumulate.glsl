// SVGF's temporal stage: blends a frame's samples into their reprojected history, and estimates their variance.
#include "/org/shadowfarm/gpuscene/pixel_pass.glsl"

// The samples' first two moments over time, and the number of frames in them.
layout(buffer_reference, scalar, buffer_reference_align = 4) buffer Moments { vec3 at[]; };

layout(push_constant, scalar) uniform Push {
    PixelPass pass;
    Surfaces previousSurfaces;
    Floats samples;
    Floats previousVisibility;
    Moments previousMoments;
    Floats visibility;
    Floats variance;
    Moments moments;
};

// The least weight of a new frame.
const float ALPHA = 0.2;
// History is held within this many standard deviations of the new samples nearby, so that moving shadows leave no trail.
const float HISTORY_CLAMP = 1.0;
// With fewer frames than this, the variance is estimated in space.
const float TRUSTED_FRAMES = 4.0;
// The share of the emitter that five rays easily miss.
const float SLIVER = 0.03;
const float NEARBY_PLANE_TOLERANCE = 1.0;
const float NEARBY_NORMAL_POWER = 16.0;

bool wasSameSurface(Surface surface, uint before) {
    float depth = previousSurfaces.at[before].depth;
    return depth > 0.0
        && abs(depth - surface.motion.z) <= 2.0 * (surface.depthStep + surface.pixelWidth)
        && dot(previousSurfaces.at[before].normal, surface.normal) > 0.9;
}

// Visibility and moments from the previous frame, bilinear over the pixels that saw this surface; zeros if none did.
vec4 historyOf(Surface surface, ivec2 pixel) {
    if (surface.motion.z == 0.0) return vec4(0);
    vec2 place = clamp(vec2(pixel) + surface.motion.xy, vec2(-2), vec2(pass.size));
    vec4 sum = vec4(0);
    float weights = 0.0;
    [[unroll]] for (int corner = 0; corner < 4; corner++) {
        ivec2 tap = ivec2(floor(place)) + ivec2(corner & 1, corner >> 1);
        uint before;
        if (!findIndex(pass, tap, before) || !wasSameSurface(surface, before)) continue;
        vec2 nearness = 1.0 - abs(vec2(tap) - place);
        sum += nearness.x * nearness.y * vec4(previousVisibility.at[before], previousMoments.at[before]);
        weights += nearness.x * nearness.y;
    }
    return weights > 0.01 ? sum / weights : vec4(0);
}

// The first two moments of the new samples over 3x3 pixels, which hold as many rays as 7x7 do at one ray each.
vec2 momentsNearby(Surface surface, ivec2 pixel) {
    vec3 sum = vec3(0);
    [[unroll]] for (int tap = 0; tap < 9; tap++) {
        uint other;
        if (!findIndex(pass, pixel + ivec2(tap % 3, tap / 3) - 1, other)) continue;
        float value = samples.at[other];
        sum += sameSurface(surface, pass.surfaces, other, NEARBY_PLANE_TOLERANCE, NEARBY_NORMAL_POWER)
            * vec3(value, value * value, 1);
    }
    return sum.xy / sum.z;
}

float varianceOf(vec2 firstTwo) {
    return max(firstTwo.y - firstTwo.x * firstTwo.x, 0.0);
}

// The variance of the mean of independent rays, which stratified ones stay below. Rays that all agree may still have
// missed a sliver of the emitter.
float noiseBound(float value) {
    float share = clamp(value, SLIVER, 1.0 - SLIVER);
    return share * (1.0 - share) / 5.0;
}

void main() {
    uint index;
    ivec2 pixel;
    if (!findPixel(pass, index, pixel)) return;
    Surface surface = pass.surfaces.at[index];
    if (surface.depth == 0.0) {
        visibility.at[index] = 1.0;
        variance.at[index] = 0.0;
        return;
    }
    float value = samples.at[index];
    vec2 nearby = momentsNearby(surface, pixel);
    vec4 history = historyOf(surface, pixel);
    float frames = history.w + 1.0;
    float alpha = max(1.0 / frames, ALPHA);
    vec2 overTime = mix(history.yz, vec2(value, value * value), alpha);

    // What exceeds the noise that the rays can have is an edge, in space or in time.
    float mostNoise = noiseBound(value);
    float leeway = HISTORY_CLAMP * sqrt(min(varianceOf(nearby), mostNoise));
    visibility.at[index] = mix(clamp(history.x, value - leeway, value + leeway), value, alpha);
    variance.at[index] = min(varianceOf(frames > TRUSTED_FRAMES - 0.5 ? overTime : nearby), mostNoise);
    moments.at[index] = vec3(overTime, frames);
}
