// Moment shadow mapping with four moments (Peters and Klein 2015), and a Gaussian prefilter of KERNEL_SIDE squared texels.
// Prefilter and bilinear lookup are both linear, so they are taken in one sum at the lookup. That needs no map of
// moments, crosses the edges of a cube, and lets the Gaussian's width follow the emitter's size.
#include "receiver.glsl"

layout(push_constant, scalar) uniform Push { PixelPass pass; Floats visibility; float radius; };

// The Gaussian's sigma in texels: the least, and what the emitter adds for each root of its radius in texels. Most
// occluders are near their shadows, so a wider filter has more error.
const float LEAST_SIGMA = 0.4;
const float MSM_WIDTH = 0.075;
// The receiver moves toward the emitter by the first, plus the second times its slope. Both are in standard deviations
// of the whole filter, which is how far a slanted plane's depths spread.
const float CONSTANT_BIAS = 0.6;
const float SLOPE_BIAS = 0.5;
// The steepest slope that the bias follows.
const float STEEPEST = 3.0;
// The moments are blended by this much with those of an even spread, which keeps their Hankel matrix regular.
const float MOMENT_BIAS = 1e-5;
// Less light than this counts as leaked.
const float LEAK_CUTOFF = 0.03;

const int REACH = KERNEL_SIDE / 2;

float prefilter(int tap, float sigma) {
    return abs(tap) <= REACH ? exp(-0.5 * float(tap * tap) / (sigma * sigma)) : 0.0;
}

// The standard deviation of prefilter and bilinear lookup together, in texels.
float spreadOf(float sigma) {
    float squares = 0.0, weights = 0.0;
    [[unroll]] for (int tap = -REACH; tap <= REACH; tap++) {
        squares += prefilter(tap, sigma) * float(tap * tap);
        weights += prefilter(tap, sigma);
    }
    return sqrt(squares / weights + 0.25);
}

// The first four moments of the depths around a point. Depth runs from -1 at the emitter through 0 at the point to 1.
vec4 momentsAround(Receiver receiver, vec3 point, float sigma) {
    vec2 place = viewToPixel(faces[0], point) - 0.5;
    vec2 corner = floor(place), blend = place - corner;
    float scale = 1.0 / length(point);
    int reach = min(int(3.5 * sigma), REACH);
    vec4 sum = vec4(0);
    float weights = 0.0;
    for (int y = -reach; y <= reach + 1; y++) {
        float rowWeight = mix(prefilter(y, sigma), prefilter(y - 1, sigma), blend.y);
        for (int x = -reach; x <= reach + 1; x++) {
            float weight = rowWeight * mix(prefilter(x, sigma), prefilter(x - 1, sigma), blend.x);
            vec3 occluder = occluderToward(receiver, pixelToView(faces[0], corner + vec2(x, y) + 0.5, 1.0));
            float z = occluder == vec3(0) ? 1.0 : min(length(occluder) * scale - 1.0, 1.0);
            sum += weight * vec4(z, z * z, z * z * z, z * z * z * z);
            weights += weight;
        }
    }
    // Fitting the unit of depth to the depths at hand makes the most of a float's precision.
    float unit = inversesqrt(sum.y / weights + 1e-10);
    vec4 moments = sum / weights * vec4(unit, unit * unit, unit * unit * unit, unit * unit * unit * unit);
    return mix(moments, vec4(0, 1.0 / 3.0, 0, 1.0 / 5.0), MOMENT_BIAS);
}

// Hamburger 4MSM: the least share of depths below 0 that any distribution with these moments has. The one that attains
// it has three depths: 0, and the roots of a quadratic. This solves for their reciprocals, which are always finite.
float shadowOf(vec4 b) {
    vec3 c = cross(b.xyz, b.yzw);  // the first column of the Hankel matrix's adjugate
    float middle = -0.5 * c.y / max(c.x, 1e-30);
    float gap = sqrt(max(middle * middle - c.z / max(c.x, 1e-30), 1e-12));
    float low = middle - gap, high = middle + gap;
    if (low >= 0.0) return 0.0;
    return high >= 0.0 ? low * low * (b.y * high - b.x) / (high - low) : b.x * (low + high) - b.y * low * high;
}

float litShare(Receiver receiver) {
    float sigma = length(vec2(MSM_WIDTH * sqrt(receiver.discAngle / receiver.texelAngle), LEAST_SIGMA));
    float spread = spreadOf(sigma) * receiver.texelAngle;
    float cosine = max(-dot(receiver.normal, receiver.position) / receiver.distance, 1e-3);
    float slope = min(sqrt(max(1.0 - cosine * cosine, 0.0)) / cosine, STEEPEST);
    vec3 point = receiver.position * max(1.0 - spread * (CONSTANT_BIAS + SLOPE_BIAS * slope), 0.5);
    float lit = 1.0 - shadowOf(momentsAround(receiver, point, sigma));
    return clamp((lit - LEAK_CUTOFF) / (1.0 - LEAK_CUTOFF), 0.0, 1.0);
}

void main() {
    uint index;
    ivec2 pixel;
    if (!findPixel(pass, index, pixel)) return;
    Receiver receiver;
    float lit;
    if (findReceiver(pass.surfaces.at[index], radius, receiver, lit)) lit *= litShare(receiver);
    visibility.at[index] = lit;
}
