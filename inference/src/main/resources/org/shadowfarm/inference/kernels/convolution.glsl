// A convolution with everything around it fused in: what sources.glsl does before it, and after it an optional 1x1
// convolution and an optional pooling. ConvolutionKernel.java sets the macros and lays out the weights.
//
// A work group makes one tile. Each invocation keeps the sums of a block of 4x2 pixels and a team of channels in
// registers. The input reaches it through shared memory, some pairs of channels at a time, and so do the first
// convolution's results on their way to the second.
#if LANES > 1
#extension GL_KHR_shader_subgroup_ballot : require
#endif
#include "images.glsl"

layout(local_size_x = GROUP_SIZE) in;

layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Weights { uint at[]; };

layout(push_constant, scalar) uniform Push {
    Weights weights; // Each word has the halves for one pair of input channels.
    Floats biases;
    Weights secondWeights;
    Floats secondBiases;
    Floats features;
    Image source;
    Image coarse;
    Image result;
    Image pooled;
    ivec2 extent;
    ivec2 featureExtent;
    float emitterSize;
};

#include "sources.glsl"

const ivec2 BLOCK = ivec2(4, 2);
const ivec2 TILE = ivec2(TILE_WIDTH, TILE_HEIGHT);
const int BLOCKS = TILE_WIDTH * TILE_HEIGHT / 8;
const int TEAMS = GROUP_SIZE / BLOCKS;

shared Pair tile[SHARED_PAIRS];

// By channel of the team and row of the block.
vec4 sums[CHANNELS][2];

void startSums(Floats from, int team, const int channels) {
    [[unroll]] for (int c = 0; c < channels; c++) {
        sums[c][0] = sums[c][1] = vec4(from.at[team * channels + c]);
    }
}

// Adds one row of a kernel, for one pair of channels whose plane in `tile` has rows of `stride`.
void addKernelRow(Weights from, int firstWeight, int corner, const int stride, const int side, const int channels) {
    vec2 window[2][6];
    [[unroll]] for (int y = 0; y < 2; y++) {
        [[unroll]] for (int x = 0; x < 3 + side; x++) window[y][x] = unpack(tile[corner + y * stride + x]);
    }
    vec2 fetched;
    [[unroll]] for (int c = 0; c < channels; c++) {
        [[unroll]] for (int x = 0; x < side; x++) {
            int index = c * side + x;
#if LANES > 1
            // A software device loads lane by lane even when all want the same word. So each lane fetches another one,
            // and they take turns to share it.
            if (index % LANES == 0) fetched = unpackHalf2x16(from.at[firstWeight + index + gl_SubgroupInvocationID]);
            vec2 weight = subgroupBroadcast(fetched, uint(index % LANES));
#else
            vec2 weight = unpackHalf2x16(from.at[firstWeight + index]);
#endif
            [[unroll]] for (int y = 0; y < 2; y++) {
                mat4x2 pixels = mat4x2(window[y][x], window[y][x + 1], window[y][x + 2], window[y][x + 3]);
                sums[c][y] += weight.x * transpose(pixels)[0];
                sums[c][y] += weight.y * transpose(pixels)[1];
            }
        }
    }
}

vec2 activated(int pair, int x, int y, const bool rectified) {
    vec2 value = vec2(sums[2 * pair][y][x], sums[2 * pair + 1][y][x]);
    return rectified ? max(value, 0.0) : value;
}

void convolveSource(int invocation, ivec2 origin, ivec2 block, int team) {
    const ivec2 staged = TILE + SIDE - 1;
    const int area = staged.x * staged.y;
    startSums(biases, team, CHANNELS);
    [[dont_unroll]] for (int firstPair = 0; firstPair < INPUT_PAIRS; firstPair += STAGED_PAIRS) {
        [[dont_unroll]] for (uint i = invocation; i < STAGED_PAIRS * area; i += GROUP_SIZE) {
            ivec2 pixel = origin - SIDE / 2 + ivec2(i % staged.x, i % area / staged.x);
            ivec2 inside = clamp(pixel, ivec2(0), extent - 1);
            Pair value = loadSource(firstPair + int(i / area), inside);
            tile[i] = pixel == inside ? value : Pair(0);
        }
        barrier(); // The staged pairs are complete.
        [[dont_unroll]] for (uint row = 0; row < STAGED_PAIRS * SIDE; row++) {
            int firstWeight = ((team * INPUT_PAIRS + firstPair) * SIDE + int(row)) * CHANNELS * SIDE;
            int corner = int(row / SIDE) * area + (block.y + int(row % SIDE)) * staged.x + block.x;
            addKernelRow(weights, firstWeight, corner, staged.x, SIDE, CHANNELS);
        }
        barrier(); // Everyone has read them, and they may be overwritten.
    }
}

void convolveAgain(ivec2 block, int team) {
    const int area = TILE.x * TILE.y;
    const int pairs = TEAMS * CHANNELS / 2;
    int corner = block.y * TILE.x + block.x;
    [[unroll]] for (int pair = 0; pair < CHANNELS / 2; pair++) {
        [[unroll]] for (int i = 0; i < 8; i++) {
            tile[(team * CHANNELS / 2 + pair) * area + corner + i / 4 * TILE.x + i % 4] =
                pack(activated(pair, i % 4, i / 4, RECTIFIED != 0));
        }
    }
    barrier(); // All teams' channels are there.
    startSums(secondBiases, team, RESULT_CHANNELS);
    [[dont_unroll]] for (int pair = 0; pair < pairs; pair++) {
        int firstWeight = (team * pairs + pair) * RESULT_CHANNELS;
        addKernelRow(secondWeights, firstWeight, pair * area + corner, TILE.x, 1, RESULT_CHANNELS);
    }
}

void storeBlock(ivec2 pixel, int team) {
    int firstPair = team * RESULT_CHANNELS / 2;
    if (firstPair >= RESULT_PAIRS) return;
    [[unroll]] for (int pair = 0; pair < RESULT_CHANNELS / 2; pair++) {
        vec2 squares[2] = vec2[](vec2(0), vec2(0));
        [[unroll]] for (int i = 0; i < 8; i++) {
            vec2 value = activated(pair, i % 4, i / 4, RESULT_RECTIFIED != 0);
            squares[i % 4 / 2] += value;
#if TO_RESULT
            store(result, firstPair + pair, pixel + ivec2(i % 4, i / 4), extent, value);
#endif
        }
#if TO_POOLED
        store(pooled, firstPair + pair, pixel >> 1, extent >> 1, 0.25 * squares[0]);
        store(pooled, firstPair + pair, (pixel >> 1) + ivec2(1, 0), extent >> 1, 0.25 * squares[1]);
#endif
    }
}

void main() {
#if LANES > 1
    int invocation = int(gl_SubgroupID * LANES + gl_SubgroupInvocationID); // A subgroup must lie within one team.
#else
    int invocation = int(gl_LocalInvocationIndex);
#endif
    const int blocksPerRow = TILE.x / BLOCK.x;
    ivec2 block = BLOCK * ivec2(invocation % blocksPerRow, invocation % BLOCKS / blocksPerRow);
    int team = int(gl_WorkGroupID.z) * TEAMS + invocation / BLOCKS;
    ivec2 origin = ivec2(gl_WorkGroupID.xy) * TILE;

    convolveSource(invocation, origin, block, team);
#if FUSED
    convolveAgain(block, team);
#endif
    storeBlock(origin + block, team);
}
