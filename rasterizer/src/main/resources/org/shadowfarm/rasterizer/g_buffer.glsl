// The drawn images to the surfaces that the baselines work on.
#include "/org/shadowfarm/gpuscene/pixel_pass.glsl"
#include "view.glsl"

layout(push_constant, scalar) uniform Push { PixelPass pass; };

void main() {
    uint index;
    ivec2 pixel;
    if (!findPixel(pass, index, pixel)) return;
    vec4 drawn = texelFetch(gBuffer, ivec3(pixel, 0), 0);
    Surface surface = Surface(vec3(0), 0.0, vec3(0), 0.0, vec3(0), 0.0);
    if (isSurface(drawn)) {
        vec3 view = pixelToView(camera, vec2(pixel) + 0.5, drawn.w);
        vec3 toward = towardProjector(camera, view);
        surface.position = camera.toWorld * vec4(view, 1);
        surface.depth = drawn.w;
        surface.normal = mat3(camera.toWorld) * drawn.xyz;
        surface.pixelWidth = pixelWidthAt(camera, drawn.w);
        surface.motion = motionAt(pixel);
        surface.depthStep = surface.pixelWidth * length(drawn.xy) * toward.z / max(dot(drawn.xyz, toward), 0.02);
    }
    pass.surfaces.at[index] = surface;
}
