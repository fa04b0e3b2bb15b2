// Walks the project's own two-level hierarchy with a beam: a pyramid from one point, as thin as a ray or as wide as a cone.
#include "frame.glsl"

// The points t * (x, y, 1) in the beam's axes, for slopes (x, y) in a rectangle and t from 0 to `height`.
struct Beam {
    vec3 origin;
    mat3 axes;
    vec2 minSlope;
    vec2 maxSlope;
    float height;
    bool wide;    // a constant: false for a single ray, which needs no planes
    vec3 ground;  // in the beam's axes: what lies behind the plane through the origin with this normal is passed over
};

// A beam's origin and axes, seen from a tree's space.
struct Space {
    vec3 origin;
    mat3 fromBeam;
    mat3 toBeam;
};

// A beam on a tree's grid.
struct Probe {
    vec3 origin;
    vec3 overLeast;     // 1 / the least of each component of the beam's directions
    vec3 overGreatest;
    vec3 planes[5];     // inward normals, through the origin
};

struct Walk {
    uint nextPlacementNode;
    uint nextNode;
    uint steps;
    uint placement;
    uint body;
    Vec3s positions;
    Uvec3s triangles;
    bool hasHoles;
    Tree tree;
    Space space;
    Probe probe;
};

vec3 safeInverse(vec3 v) {
    return 1.0 / mix(v, vec3(1e-20), lessThan(abs(v), vec3(1e-20)));
}

Probe probeOf(Beam beam, Space space, Tree tree) {
    vec3 middle = space.fromBeam * vec3(0.5 * (beam.minSlope + beam.maxSlope), 1);
    vec2 halfWidth = 0.5 * (beam.maxSlope - beam.minSlope);
    vec3 spread = abs(space.fromBeam[0]) * halfWidth.x + abs(space.fromBeam[1]) * halfWidth.y;
    return Probe(
        (space.origin - tree.gridOrigin) * tree.cellsPerUnit,
        safeInverse((middle - spread) * tree.cellsPerUnit),
        safeInverse((middle + spread) * tree.cellsPerUnit),
        vec3[](
            vec3(1, 0, -beam.minSlope.x) * space.toBeam,
            vec3(-1, 0, beam.maxSlope.x) * space.toBeam,
            vec3(0, 1, -beam.minSlope.y) * space.toBeam,
            vec3(0, -1, beam.maxSlope.y) * space.toBeam,
            beam.ground * space.toBeam));
}

// Conservative. First the slab test in interval arithmetic (Boulos et al. 2006, "Geometric and Arithmetic Culling Methods
// for Entire Ray Packets"), which for a single ray is the usual one; then the box against each of the beam's planes.
bool touches(Beam beam, Probe probe, uvec3 box) {
    vec3 low = vec3(ivec3(box & 0xffffu)) - probe.origin;
    vec3 high = vec3(ivec3(box >> 16)) - probe.origin;
    vec3 a = high * probe.overLeast;
    vec3 b = low * probe.overGreatest;
    bvec3 aLeaves = greaterThan(probe.overLeast, vec3(0));
    bvec3 bEnters = greaterThan(probe.overGreatest, vec3(0));
    vec3 enter = beam.wide ? max(mix(a, vec3(0), aLeaves), mix(vec3(0), b, bEnters)) : min(a, b);
    vec3 leave = beam.wide ? min(mix(vec3(beam.height), a, aLeaves), mix(b, vec3(beam.height), bEnters)) : max(a, b);
    float slack = 1.000001 * min(min(leave.x, leave.y), min(leave.z, beam.height)) - max(max(enter.x, enter.y), max(enter.z, 0.0));
    if (beam.wide) {
        [[unroll]] for (int i = 0; i < 5; i++) {
            slack = min(slack, dot(probe.planes[i], high + low) + dot(abs(probe.planes[i]), high - low));
        }
    }
    return slack >= 0.0;
}

// Visits one node. Returns its item if it is a leaf that the beam touches, else NONE.
uint visit(Beam beam, Probe probe, Tree tree, inout uint node, inout uint steps) {
    const uint LEAF = 1u << 31;
    uvec4 data = tree.nodes.at[node];
    bool inside = touches(beam, probe, data.xyz);
    bool leaf = data.w >= LEAF;
    node = inside || leaf ? node + 1 : data.w;
    steps++;
    return inside && leaf ? data.w - LEAF : NONE;
}

// The item of the next leaf that the beam touches, or NONE.
uint nextLeaf(Beam beam, Probe probe, Tree tree, inout uint node, inout uint steps) {
    uint found = NONE;
    while (node < tree.nodeCount && found == NONE) found = visit(beam, probe, tree, node, steps);
    return found;
}

Walk beginWalk() {
    Walk walk;
    walk.nextPlacementNode = 0;
    walk.nextNode = 0;
    walk.tree.nodeCount = 0;
    walk.steps = 0;
    return walk;
}

// To be called when the beam has narrowed.
void aim(inout Walk walk, Beam beam) {
    walk.probe = probeOf(beam, walk.space, walk.tree);
}

bool enterNextPlacement(inout Walk walk, Beam beam) {
    Probe inWorld = probeOf(beam, Space(beam.origin, beam.axes, transpose(beam.axes)), placementTree);
    walk.placement = nextLeaf(beam, inWorld, placementTree, walk.nextPlacementNode, walk.steps);
    if (walk.placement == NONE) return false;
    Placement placement = placements.at[walk.placement];
    Body body = bodies.at[placement.body];
    walk.body = placement.body;
    walk.positions = body.positions;
    walk.triangles = body.triangles;
    walk.hasHoles = body.textureSize.x > 0;
    walk.tree = bodyTrees.at[placement.body];
    walk.nextNode = 0;
    walk.space = Space(
        placement.toObject * (beam.origin - placement.toWorld[3]),
        placement.toObject * beam.axes,
        transpose(beam.axes) * mat3(placement.toWorld));
    aim(walk, beam);
    return true;
}

// A triangle of the current placement, in the beam's axes.
mat3 cornersInBeam(Walk walk, uint triangle) {
    mat3 own = cornersOf(walk.positions, walk.triangles.at[triangle]);
    precise mat3 seen = walk.space.toBeam * (own - mat3(walk.space.origin, walk.space.origin, walk.space.origin));
    return seen;
}

// The next triangle of the current placement whose box the beam touches.
bool nextTriangle(inout Walk walk, Beam beam, out uint triangle, out mat3 corners) {
    triangle = nextLeaf(beam, walk.probe, walk.tree, walk.nextNode, walk.steps);
    if (triangle == NONE) return false;
    corners = cornersInBeam(walk, triangle);
    return true;
}

// A stack of up to eight triangles, filled up with NONE. It shifts, since an indexed array would leave the registers.
struct ShortList {
    uvec4 top;
    uvec4 bottom;
};

uint pop(inout ShortList list) {
    uint triangle = list.top.x;
    list = ShortList(uvec4(list.top.yzw, list.bottom.x), uvec4(list.bottom.yzw, NONE));
    return triangle;
}

// As nextTriangle, for several at once: invocations that run together then wait less for each other's walks.
ShortList nextTriangles(inout Walk walk, Beam beam) {
    ShortList list = ShortList(uvec4(NONE), uvec4(NONE));
    while (walk.nextNode < walk.tree.nodeCount && list.bottom.w == NONE) {
        uint triangle = visit(beam, walk.probe, walk.tree, walk.nextNode, walk.steps);
        bvec4 push = bvec4(triangle != NONE);
        list.bottom = mix(list.bottom, uvec4(list.top.w, list.bottom.xyz), push);
        list.top = mix(list.top, uvec4(triangle, list.top.xyz), push);
    }
    return list;
}

// A triangle as the beam's origin sees it.
struct Outline {
    mat3 edges;    // inward normals of the planes through the origin and the edge across from each corner
    vec3 normal;   // of the triangle, away from the origin; not of unit length
    float volume;  // the origin's distance to the triangle, times that length
};

// Without fused operations the two triangles at an edge get exactly opposite planes, so no ray slips between them.
vec3 edgePlane(vec3 a, vec3 b) {
    precise vec3 normal = a.yzx * b.zxy - a.zxy * b.yzx;
    return normal;
}

Outline outlineOf(mat3 c) {
    vec3 normal = cross(c[1] - c[0], c[2] - c[0]);
    float volume = dot(normal, c[0]);
    float side = volume < 0.0 ? -1.0 : 1.0;
    return Outline(side * mat3(edgePlane(c[1], c[2]), edgePlane(c[2], c[0]), edgePlane(c[0], c[1])), side * normal, abs(volume));
}

// Whether the ray along (x, y, 1) meets the triangle below the height z. `weights` are the corners', not normalised.
bool meets(Outline outline, vec3 ray, out vec3 weights) {
    vec3 direction = vec3(ray.xy, 1);
    weights = direction * outline.edges;
    bool within = min(weights.x, min(weights.y, weights.z)) >= 0.0;
    bool before = outline.volume < ray.z * dot(outline.normal, direction);
    return within && before;
}

vec2 barycentricsOf(vec3 weights) {
    return weights.yz / max(weights.x + weights.y + weights.z, 1e-37);
}
