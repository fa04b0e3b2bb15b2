// Opens a compute shader that runs once for each pixel of the baselines' G-buffer.
#include "arrays.glsl"

layout(local_size_x = GROUP_SIZE) in;

// What a pixel's centre sees; all zeros where that is nothing.
struct Surface {
    vec3 position;     // in world space
    float depth;       // d
    vec3 normal;       // the triangle's, in world space, on the camera's side
    float pixelWidth;  // in metres, at that depth
    vec3 motion;       // the offset in pixels to the previous frame, and d there; zeros where there is none
    float depthStep;   // the most that d changes along the triangle from one pixel to the next
};
layout(buffer_reference, scalar, buffer_reference_align = 16) buffer Surfaces { Surface at[]; };

// The first push constant. Written by PixelPass.java.
struct PixelPass {
    Surfaces surfaces;
    ivec2 size;
    uint first;
    uint end;
};

// Finds this invocation's pixel. False for a surplus invocation.
bool findPixel(PixelPass pass, out uint index, out ivec2 pixel) {
    index = pass.first + INVOCATION_INDEX;
    pixel = ivec2(index % pass.size.x, index / pass.size.x);
    return index < pass.end;
}

// Finds a pixel's index. False outside the image.
bool findIndex(PixelPass pass, ivec2 pixel, out uint index) {
    index = pixel.y * pass.size.x + pixel.x;
    return all(lessThan(uvec2(pixel), uvec2(pass.size)));
}

// An edge-stopping weight: 1 for a pixel on the centre's plane, falling as it leaves that plane or turns away from it.
// `tolerance` is in pixel widths.
float sameSurface(Surface centre, Surfaces surfaces, uint other, float tolerance, float normalPower) {
    float height = dot(surfaces.at[other].position - centre.position, centre.normal);
    float cosine = dot(surfaces.at[other].normal, centre.normal);
    return cosine > 0.0 ? exp(normalPower * log(cosine) - abs(height) / (tolerance * centre.pixelWidth)) : 0.0;
}
