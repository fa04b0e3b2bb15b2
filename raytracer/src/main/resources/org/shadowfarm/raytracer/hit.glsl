#include "frame.glsl"

struct Ray {
    vec3 origin;
    vec3 direction;  // of unit length
    float reach;
};

struct Hit {
    uint placement;  // NONE where the ray met nothing
    uint triangle;
    vec2 barycentrics;
    float distance;
};

const Hit MISS = Hit(NONE, 0, vec2(0), 0.0);
