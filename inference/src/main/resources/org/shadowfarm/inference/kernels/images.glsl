// Images between the kernels. Channels go in pairs, which take one word in half precision and two in single. Each pair
// is a plane whose sides are rounded up to PLANE_ALIGNMENT, so that whole tiles can be written unchecked.

#if HALF
#define Pair uint
const float LARGEST_HALF = 65504.0;

Pair pack(vec2 value) {
    // Devices may truncate here, which would bias every layer the same way. Round to ten fraction bits first.
    uvec2 bits = floatBitsToUint(clamp(value, -LARGEST_HALF, LARGEST_HALF));
    return packHalf2x16(uintBitsToFloat((bits + 0x1000u) & 0xffffe000u));
}

vec2 unpack(Pair pair) { return unpackHalf2x16(pair); }
#else
#define Pair vec2
Pair pack(vec2 value) { return value; }
vec2 unpack(Pair pair) { return pair; }
#endif

layout(buffer_reference, scalar, buffer_reference_align = 8) buffer Image { Pair at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) buffer Floats { float at[]; };

int indexOf(int pair, ivec2 pixel, ivec2 extent) {
    ivec2 plane = (extent + PLANE_ALIGNMENT - 1) & -PLANE_ALIGNMENT;
    return (pair * plane.y + pixel.y) * plane.x + pixel.x;
}

vec2 load(Image image, int pair, ivec2 pixel, ivec2 extent) { return unpack(image.at[indexOf(pair, pixel, extent)]); }

void store(Image image, int pair, ivec2 pixel, ivec2 extent, vec2 value) {
    image.at[indexOf(pair, pixel, extent)] = pack(value);
}

// A pixel of the image's bilinear upsampling to twice its extent.
vec2 loadUpsampled(Image image, int pair, ivec2 pixel, ivec2 extent) {
    ivec2 near = pixel >> 1;
    ivec2 far = clamp(near + (pixel & 1) * 2 - 1, ivec2(0), extent - 1);
    return 0.5625 * load(image, pair, near, extent)
        + 0.1875 * (load(image, pair, ivec2(far.x, near.y), extent) + load(image, pair, ivec2(near.x, far.y), extent))
        + 0.0625 * load(image, pair, far, extent);
}
